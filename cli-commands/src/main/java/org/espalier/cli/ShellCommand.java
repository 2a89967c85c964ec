package org.espalier.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.espalier.routing.policy.Refusal;
import org.onlab.osgi.ServiceDirectory;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** One command as Karaf sees it. A failure is an exception with a one-line message, which Karaf prints. */
final class ShellCommand implements Command {
    private static final int HELP_WIDTH = 110;

    private final Supplier<MtreeCommand> factory;
    private final ServiceDirectory services;
    private final CommandLine.Command about;
    /** Building a parser takes a millisecond, which a join would feel. Each parse resets the options. */
    private final AtomicReference<CommandLine> spare = new AtomicReference<>();

    ShellCommand(Supplier<MtreeCommand> factory, ServiceDirectory services) {
        this.factory = factory;
        this.services = services;
        this.about = factory.get().getClass().getAnnotation(CommandLine.Command.class);
    }

    @Override
    public String getScope() {
        return "onos";
    }

    @Override
    public String getName() {
        return about.name();
    }

    @Override
    public String getDescription() {
        return about.description()[0];
    }

    @Override
    public Completer getCompleter(boolean scoped) {
        return new Completion(scoped ? List.of(getName()) : List.of(getName(), getScope() + ":" + getName()),
                this::parser, services);
    }

    @Override
    public Parser getParser() {
        return null;
    }

    /** Karaf routes {@code System.out} to the session, or down its pipe. */
    @Override
    public Object execute(Session session, List<Object> arguments) {
        run(System.out, arguments.stream().map(String::valueOf).toArray(String[]::new));
        return null;
    }

    void run(PrintStream out, String... arguments) {
        CommandLine parser = Objects.requireNonNullElseGet(spare.getAndSet(null), this::parser);
        try {
            parser.parseArgs(arguments);
        } catch (CommandLine.ParameterException e) {
            throw e.getCause() instanceof Refusal ? (Refusal) e.getCause()
                    : new Refusal("%s; see %s --help", e.getMessage(), getName());
        }
        if (parser.isUsageHelpRequested()) {
            parser.setUsageHelpWidth(HELP_WIDTH).usage(out, Ansi.OFF);
        } else {
            parser.<MtreeCommand>getCommand().runWith(services, out);
        }
        spare.set(parser);
    }

    private CommandLine parser() {
        MtreeCommand command = factory.get();
        CommandLine parser = new CommandLine(command).setExpandAtFiles(false).setSeparator("=")
                .setPosixClusteredShortOptionsAllowed(false);
        parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        return parser;
    }
}
