package org.espalier.cli;

import java.util.List;
import java.util.function.Supplier;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.espalier.api.AlarmService;
import org.espalier.api.MulticastTreeService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Offers the commands for channels, switches and links in the ONOS shell for as long as the service is there. */
@Component(immediate = true, reference = {@Reference(name = "trees", service = MulticastTreeService.class),
    @Reference(name = "alarms", service = AlarmService.class)})
public final class TreeCommands {
    static final List<Supplier<MtreeCommand>> ALL = List.of(
            AddCommand::new,
            SetCommand::new,
            RemoveCommand::new,
            JoinCommand::new,
            LeaveCommand::new,
            PinCommand::new,
            UnpinCommand::new,
            RerouteCommand::new,
            PairCommand::new,
            UnpairCommand::new,
            ListCommand::new,
            ShowCommand::new,
            TraceCommand::new,
            VerifyCommand::new,
            SwitchesCommand::new,
            LinksCommand::new,
            PathsCommand::new,
            DrainCommand::new,
            UndrainCommand::new,
            ImpactCommand::new,
            AlarmsCommand::new,
            AuditCommand::new);

    @Reference
    private SessionFactory shell;

    private CommandSet offered;

    @Activate
    void activate() {
        offered = new CommandSet(shell, ALL);
    }

    @Deactivate
    void deactivate() {
        offered.close();
    }
}
