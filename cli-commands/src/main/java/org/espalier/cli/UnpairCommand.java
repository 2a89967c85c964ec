package org.espalier.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.PairInfo;
import picocli.CommandLine.Command;

@Command(name = "mtree-unpair", description = "Ends the pair that a channel is one of. Both channels stay.")
final class UnpairCommand extends ChannelCommand implements Changing {
    @Override
    void run() {
        Optional<PairInfo> pair = await(redundancy().unpair(id()));
        print(Map.of("removed", pair.isPresent()), () -> List.of(pair
                .map(was -> "Unpaired " + was.first() + " and " + was.second()).orElse(id() + " is not paired")));
    }
}
