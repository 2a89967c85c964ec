package org.espalier.cli;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.espalier.api.MulticastTreeService;
import org.onlab.osgi.DefaultServiceDirectory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Offers the commands in the ONOS shell for as long as the service is there. */
@Component(immediate = true, reference = @Reference(name = "trees", service = MulticastTreeService.class))
public final class Commands {
    static final List<Supplier<MtreeCommand>> ALL = List.of(
            AddCommand::new,
            SetCommand::new,
            RemoveCommand::new,
            JoinCommand::new,
            LeaveCommand::new,
            PinCommand::new,
            UnpinCommand::new,
            RerouteCommand::new,
            ListCommand::new,
            ShowCommand::new,
            TraceCommand::new,
            VerifyCommand::new,
            LinksCommand::new,
            PathsCommand::new);

    @Reference
    private SessionFactory shell;

    private final List<ShellCommand> commands = ALL.stream()
            .map(command -> new ShellCommand(command, new DefaultServiceDirectory())).collect(Collectors.toList());

    @Activate
    void activate() {
        commands.forEach(shell.getRegistry()::register);
    }

    @Deactivate
    void deactivate() {
        commands.forEach(shell.getRegistry()::unregister);
    }
}
