package org.espalier.offline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What one command printed and returned. */
record Run(int status, String out, String err) {
    /** The words of {@code command}, and then arguments that may hold spaces. */
    static Run of(String command, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), Stream
                .concat(Stream.of(command.split(" ")), Stream.of(more)).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    JsonNode json() throws JsonProcessingException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }
}
