package org.espalier.cli;

import java.util.List;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.espalier.api.TransferService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Offers export and import in the ONOS shell for as long as their service is there. */
@Component(immediate = true, reference = @Reference(name = "transfer", service = TransferService.class))
public final class TransferCommands {
    @Reference
    private SessionFactory shell;
    private CommandSet offered;

    @Activate
    void activate() {
        offered = new CommandSet(shell, List.of(ExportCommand::new, ImportCommand::new));
    }

    @Deactivate
    void deactivate() {
        offered.close();
    }
}
