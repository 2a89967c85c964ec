package org.espalier.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;
import org.espalier.api.TransferService;
import picocli.CommandLine.Command;

@Command(name = "mtree-export", description = "Prints all that was asked for, as JSON for mtree-import: channels,"
        + " options, receivers added by command, and operators' pins.")
final class ExportCommand extends MtreeCommand {
    @Override
    void run() {
        JsonNode export = await(get(TransferService.class).exportAll());
        print(export, () -> export.toPrettyString().lines().collect(Collectors.toList()));
    }
}
