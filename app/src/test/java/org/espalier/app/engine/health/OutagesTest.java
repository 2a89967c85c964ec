package org.espalier.app.engine.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.junit.jupiter.api.Test;

/** The ring A-B-C-D, with the spur D-E-F. */
class OutagesTest {
    private static final List<String> CABLES = List.of("AB", "BC", "CD", "DA", "DE", "EF");

    private final Outages outages = new Outages();

    @Test
    void aLinkThatNeverHadAWayRoundHasLostNone() {
        observe("", "BC");

        assertThat(outages.unprotecting(link("DE"), "E")).isEmpty();
        assertThat(outages.unprotecting(link("DE"), "F")).isEmpty();
    }

    @Test
    void oneCutIsToBlameForEveryBypassThatItHasTaken() {
        observe("", "BC");

        assertThat(List.of("AB", "AD", "DC")).allSatisfy(guarded ->
                assertThat(outages.unprotecting(link(guarded), guarded.substring(1))).get()
                        .isIn(link("BC"), link("CB")));
        observe("");
        assertThat(outages.unprotecting(link("AB"), "B")).isEmpty();
    }

    @Test
    void ofTwoCutsOnTheWayThatOneIsBlamedWhichHasNoWayRound() {
        observe("", "DA", "DA DE");

        assertThat(outages.cutting("A", "F")).contains(link("DE"));
        assertThat(outages.cutting("A", "D")).isEmpty();
    }

    @Test
    void aSwitchThatIsGoneForGoodIsNotMissed() {
        observe("", "AB BC");
        assertThat(outages.unprotecting(link("AD"), "D")).isPresent();

        outages.forget("B"::equals);
        assertThat(outages.unprotecting(link("AD"), "D")).isEmpty();
    }

    private void observe(String... cuts) {
        for (String cut : cuts) {
            Network.Builder network = Network.builder();
            CABLES.stream().filter(cable -> !cut.contains(cable)).map(OutagesTest::link).forEach(network::addCable);
            outages.observe(network.build());
        }
    }

    private static Link link(String ends) {
        return new Link(new Port(ends.substring(0, 1), ends.charAt(1)), new Port(ends.substring(1), ends.charAt(0)));
    }
}
