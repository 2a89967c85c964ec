package org.espalier.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-undrain", description = "Lets trees and bypasses use switches or links again.")
final class UndrainCommand extends MtreeCommand implements Changing {
    @Parameters(arity = "1..*", paramLabel = "SWITCH|LINK", description = DrainCommand.ELEMENT)
    private List<String> elements;

    @Override
    void run() {
        List<String> drained = await(maintenance().undrain(elements));
        print(Map.of("drained", drained), () -> List.of(DrainCommand.listed(drained)));
    }
}
