package org.espalier.app.north.rest;

import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import javax.ws.rs.ClientErrorException;
import javax.ws.rs.Consumes;
import javax.ws.rs.Produces;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import org.espalier.api.InspectionService;
import org.espalier.api.Json;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.NameService;
import org.espalier.api.UnknownChannel;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.north.input.Fields;
import org.espalier.app.north.input.Malformed;
import org.espalier.routing.policy.Refusal;
import org.onlab.osgi.DefaultServiceDirectory;

/**
 * What all resources have: the services, bodies of limited size, and JSON. They only translate. {@link BrowserGuard}
 * checks the type of a body; left to itself, Jersey would refuse a GET or DELETE that names one.
 */
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
@Produces(MediaType.APPLICATION_JSON)
abstract class Resource {
    private static final int MOST_BODY_BYTES = 1 << 20;

    static <T> T get(Class<T> service) {
        return DefaultServiceDirectory.getService(service);
    }

    static MulticastTreeService trees() {
        return get(MulticastTreeService.class);
    }

    static NameService names() {
        return get(NameService.class);
    }

    static InspectionService inspection() {
        return get(InspectionService.class);
    }

    /** A JSON object with no fields but these. */
    static Fields fields(InputStream body, String... names) throws IOException {
        return Fields.parse(bytes(body, MOST_BODY_BYTES)).only(names);
    }

    static byte[] bytes(InputStream body, int most) throws IOException {
        byte[] bytes = body.readNBytes(most + 1);
        if (bytes.length > most) {
            throw new ClientErrorException("the body may have " + (most >> 20) + " MiB at most",
                    Response.Status.REQUEST_ENTITY_TOO_LARGE);
        }
        return bytes;
    }

    static String required(String name, String parameter) {
        if (parameter == null) {
            throw new Malformed("the parameter %s is missing", name);
        }
        return parameter;
    }

    /** False if the parameter is missing. */
    static boolean truth(String name, String parameter) {
        if (parameter != null && !parameter.matches("true|false")) {
            throw new Malformed("%s must be true or false, not '%s'", name, parameter);
        }
        return Boolean.parseBoolean(parameter);
    }

    /** Jersey would answer a bad number with 404. */
    static long whole(String name, String parameter, long least, long most) {
        Long number = Longs.tryParse(parameter);
        if (number == null || number < least || number > most) {
            throw new Malformed("%s must be a whole number from %d to %d, not '%s'", name, least, most, parameter);
        }
        return number;
    }

    /** A request that was well formed, and is refused all the same, conflicts with the state of things. */
    static <T> T await(CompletableFuture<T> outcome) {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            Throwable cause = Futures.cause(e);
            if (cause instanceof Refusal && !(cause instanceof UnknownChannel || cause instanceof Malformed)) {
                throw new ClientErrorException(cause.getMessage(), Response.Status.CONFLICT);
            }
            throw cause instanceof RuntimeException ? (RuntimeException) cause : e;
        }
    }

    static String json(Object value) {
        return Json.of(value).toString();
    }
}
