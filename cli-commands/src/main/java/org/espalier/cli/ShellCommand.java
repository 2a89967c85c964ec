package org.espalier.cli;

import java.io.PrintStream;
import java.security.AccessController;
import java.security.Principal;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.espalier.api.AuditEntry;
import org.espalier.api.AuditService;
import org.espalier.api.SearchService;
import org.espalier.routing.policy.Refusal;
import org.onlab.osgi.ServiceDirectory;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;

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
        AuditService.Attribution attribution =
                services.get(AuditService.class).attributeTo(user(), AuditEntry.Via.SHELL);
        try (attribution) {
            run(System.out, arguments.stream().map(String::valueOf).toArray(String[]::new));
        }
        return null;
    }

    /** Karaf runs a command as whoever has logged in. The session's own USER is a variable that anybody can set. */
    private static String user() {
        return Stream.ofNullable(Subject.getSubject(AccessController.getContext()))
                .flatMap(subject -> subject.getPrincipals().stream())
                .filter(principal -> principal.getClass().getSimpleName().equals("UserPrincipal"))
                .map(Principal::getName).findFirst().orElse(null);
    }

    void run(PrintStream out, String... arguments) {
        CommandLine parser = Objects.requireNonNullElseGet(spare.getAndSet(null), this::parser);
        try {
            parser.parseArgs(Arguments.spelledOut(parser.getCommandSpec(), List.of(arguments),
                    name -> MtreeCommand.await(services.get(SearchService.class).named(name))).toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw e.getCause() instanceof Refusal ? (Refusal) e.getCause()
                    : new Refusal("%s; see %s --help", e.getMessage(), getName());
        }
        if (parser.isUsageHelpRequested()) {
            parser.setUsageHelpWidth(HELP_WIDTH).usage(out, Ansi.OFF);
        } else {
            parser.<MtreeCommand>getCommand().runWith(services, out,
                    parser.getParseResult().matchedOptionValue(Changing.DRY_RUN, false));
        }
        spare.set(parser);
    }

    private CommandLine parser() {
        MtreeCommand command = factory.get();
        CommandLine parser = new CommandLine(command).setExpandAtFiles(false).setSeparator("=")
                .setPosixClusteredShortOptionsAllowed(false);
        if (command instanceof Changing) {
            parser.getCommandSpec().addOption(OptionSpec.builder(Changing.DRY_RUN).type(boolean.class).order(99)
                    .description("Gives the answer that the change would give, and changes nothing.").build());
        }
        parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        return parser;
    }
}
