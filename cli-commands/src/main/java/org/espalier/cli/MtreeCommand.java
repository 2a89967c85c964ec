package org.espalier.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.espalier.api.Json;
import org.espalier.api.MaintenanceService;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.NameService;
import org.espalier.api.RedundancyService;
import org.espalier.api.Unconfirmed;
import org.onlab.osgi.ServiceDirectory;
import picocli.CommandLine.Option;

/** What all commands have: {@code --json}, {@code --help}, and the services. */
abstract class MtreeCommand {
    @Option(names = {"-j", "--json"}, order = 100, description = "Prints JSON.")
    private boolean json;

    @Option(names = "--help", order = 101, usageHelp = true, description = "Prints this help.")
    private boolean help;

    private ServiceDirectory services;
    private PrintStream out;
    private boolean isDryRun;

    abstract void run();

    final void runWith(ServiceDirectory directory, PrintStream output, boolean dryRun) {
        isDryRun = dryRun;
        services = directory;
        out = output;
        run();
    }

    final <T> T get(Class<T> service) {
        return services.get(service);
    }

    /** A service or, with {@code --dry-run}, its view that changes nothing. */
    final <T> T get(Class<T> service, UnaryOperator<T> dryRun) {
        return isDryRun ? dryRun.apply(get(service)) : get(service);
    }

    final MaintenanceService maintenance() {
        return get(MaintenanceService.class, MaintenanceService::dryRun);
    }

    final RedundancyService redundancy() {
        return get(RedundancyService.class, RedundancyService::dryRun);
    }

    final MulticastTreeService trees() {
        return get(MulticastTreeService.class, MulticastTreeService::dryRun);
    }

    final NameService names() {
        return get(NameService.class);
    }

    /** Prints a value as JSON, or its lines of text. No name in them can send the terminal a control character. */
    final void print(Object value, Supplier<List<String>> text) {
        if (json) {
            out.println(Json.of(value).toPrettyString());
        } else {
            text.get().forEach(line -> out.println(line.replaceAll("\\p{Cc}", "?")));
            if (isDryRun) {
                out.println("This was a dry run: nothing has changed.");
            }
        }
    }

    static <T> T await(CompletableFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException ? (RuntimeException) e.getCause()
                    : new Unconfirmed(e.getCause().toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unconfirmed("interrupted; the request may still be carried out");
        }
    }
}
