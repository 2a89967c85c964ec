package org.espalier.offline.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The commands that need no controller. */
@Command(name = "espalier",
        subcommands = {PlanCommand.class, StudyCommand.class, GenerateCommand.class, DescribeCommand.class,
            BenchCommand.class})
public final class Main {
    @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    private boolean help;

    private Main() {
    }

    public static void main(String[] arguments) {
        System.exit(run(new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
    }

    /** Runs one command and returns its exit status. Bad input is reported in one line. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return new CommandLine(new Main()).setOut(out).setErr(err).setExpandAtFiles(false).setUsageHelpWidth(100)
                .setParameterExceptionHandler((fault, given) -> report(err, fault, ExitCode.USAGE))
                .setExecutionExceptionHandler((fault, command, parsed) -> {
                    if (fault instanceof Refusal) {
                        return report(err, fault, ExitCode.SOFTWARE);
                    }
                    throw fault;
                }).execute(arguments);
    }

    private static int report(PrintWriter err, Exception fault, int status) {
        err.println("espalier: " + fault.getMessage().replaceAll("\\p{Cc}+", " "));
        return status;
    }
}
