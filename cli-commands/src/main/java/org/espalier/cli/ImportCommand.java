package org.espalier.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.ImportResult;
import org.espalier.api.TransferService;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-import", description = "Adds what mtree-export has saved, once all of it is known to fit.")
final class ImportCommand extends MtreeCommand implements Changing {
    @Parameters(paramLabel = "FILE", description = "An export, on the controller's machine.")
    private Path file;

    @Override
    void run() {
        ImportResult result = await(get(TransferService.class, TransferService::dryRun)
                .importAll(read(file.toAbsolutePath())));
        print(result, () -> {
            List<String> lines = new ArrayList<>();
            result.skipped().forEach(what -> lines.add("Skipped " + what));
            lines.add("Imported. Channels: " + result.channels() + ". Receivers: " + result.receivers() + ". Pins: "
                    + result.pins() + ".");
            return lines;
        });
    }

    /** One byte too many is enough for the service to refuse a file. */
    private static byte[] read(Path path) {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new Refusal("%s is not a file that the controller can read", path);
        }
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(TransferService.MOST_BYTES + 1);
        } catch (IOException e) {
            throw new Refusal("cannot read %s: %s", path, e.getMessage());
        }
    }
}
