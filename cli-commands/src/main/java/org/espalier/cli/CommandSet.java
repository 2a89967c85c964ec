package org.espalier.cli;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.onlab.osgi.DefaultServiceDirectory;

/** Some commands, while they are offered in the ONOS shell. */
final class CommandSet implements AutoCloseable {
    private final SessionFactory shell;
    private final List<ShellCommand> commands;

    CommandSet(SessionFactory shell, List<Supplier<MtreeCommand>> factories) {
        this.shell = shell;
        commands = factories.stream().map(factory -> new ShellCommand(factory, new DefaultServiceDirectory()))
                .collect(Collectors.toList());
        commands.forEach(shell.getRegistry()::register);
    }

    @Override
    public void close() {
        commands.forEach(shell.getRegistry()::unregister);
    }
}
