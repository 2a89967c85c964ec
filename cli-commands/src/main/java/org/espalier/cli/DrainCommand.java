package org.espalier.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.espalier.api.DrainResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-drain", description = "Moves every tree and bypass off switches or links, without loss, and"
        + " keeps new ones off. With no argument, lists what is drained.")
final class DrainCommand extends MtreeCommand implements Changing {
    static final String ELEMENT = "A switch; A-B for every link between two switches; or either port of one link.";

    @Parameters(arity = "0..*", paramLabel = "SWITCH|LINK", description = ELEMENT)
    private List<String> elements;

    @Override
    void run() {
        if (elements == null) {
            List<String> drained = await(maintenance().drained());
            print(Map.of("drained", drained), () -> List.of(listed(drained)));
            return;
        }
        DrainResult result = await(maintenance().drain(elements));
        print(result, () -> {
            List<String> lines = new ArrayList<>(List.of(listed(result.drained()),
                    "Channels moved off: " + result.moved() + ". Still there: " + result.staying().size() + "."));
            lines.addAll(result.staying().isEmpty() ? List.of() : ImpactCommand.table(result.staying()).lines());
            return lines;
        });
    }

    static String listed(List<String> drained) {
        return drained.isEmpty() ? "Nothing is drained" : "Drained: " + String.join(", ", drained);
    }
}
