package org.espalier.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one shell command for each connection to a socket file that only the controller's owner can open. Karaf's SSH
 * server hangs up after every command, so each would pay for a key exchange; and a file can be reached from outside
 * a lab's network namespace.
 *
 * <p>A request is the command's words, each ended by a zero byte, and then the end of the stream. The reply is the
 * output and the error message, which is empty on success, each ended by a zero byte.
 */
@Component(immediate = true)
public final class CommandSocket {
    private static final Logger LOG = LoggerFactory.getLogger(CommandSocket.class);
    /** Relative to Karaf's working directory, because a socket's path may not be long. */
    private static final Path FILE = Path.of("../command.socket");
    private static final int MAX_REQUEST_BYTES = 1 << 20;
    private static final Pattern COLOURS_AND_ZEROS = Pattern.compile("\\e\\[[0-9;]*m|\\x00");
    private static final Subject OWNER = new Subject(true, Set.of(new UserPrincipal("onos"),
            new RolePrincipal("admin"), new RolePrincipal("manager"), new RolePrincipal("viewer")), Set.of(), Set.of());

    @Reference
    private SessionFactory sessions;

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "command-socket"));
    private ServerSocketChannel server;

    @Activate
    void activate() throws IOException {
        Files.deleteIfExists(FILE);
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(FILE));
        Files.setPosixFilePermissions(FILE, PosixFilePermissions.fromString("rw-------"));
        threads.execute(this::acceptAll);
    }

    @Deactivate
    void deactivate() throws IOException {
        server.close();
        threads.shutdownNow();
    }

    private void acceptAll() {
        while (server.isOpen()) {
            try {
                SocketChannel client = server.accept();
                threads.execute(() -> serve(client));
            } catch (IOException e) {
                LOG.debug("No connection", e);
            }
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            byte[] request = Channels.newInputStream(client).readNBytes(MAX_REQUEST_BYTES + 1);
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            String error = request.length > MAX_REQUEST_BYTES ? "A command may be 1 MiB long at most"
                    : run(words(request), new PrintStream(output, true, UTF_8));
            String reply = plain(output.toString(UTF_8)) + '\0' + plain(error) + '\0';
            Channels.newOutputStream(client).write(reply.getBytes(UTF_8));
        } catch (IOException e) {
            LOG.debug("The client has gone", e);
        }
    }

    /** Returns the error message, or nothing. */
    private String run(List<String> words, PrintStream output) {
        PrivilegedExceptionAction<Object> command = () -> {
            try (Session session = sessions.create(InputStream.nullInputStream(), output, output)) {
                return session.execute(CommandLine.of(words));
            }
        };
        try {
            Object result = Subject.doAs(OWNER, command);
            if (result != null) {
                output.println(result);
            }
            return "";
        } catch (PrivilegedActionException | RuntimeException e) {
            Throwable cause = e instanceof PrivilegedActionException ? e.getCause() : e;
            LOG.debug("{} failed", words, cause);
            return cause.getMessage() == null || cause.getMessage().isBlank() ? cause.toString() : cause.getMessage();
        }
    }

    private static List<String> words(byte[] request) {
        List<String> pieces = List.of(new String(request, UTF_8).split("\0", -1));
        return pieces.subList(0, pieces.size() - 1);
    }

    private static String plain(String text) {
        return COLOURS_AND_ZEROS.matcher(text).replaceAll("");
    }
}
