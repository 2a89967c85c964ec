package org.espalier.app.hosts.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onlab.packet.IpAddress;

class ProfilesTest {
    private static final Port PORT = new Port("of:000000000000000a", 1);

    @Test
    void theNarrowestRangeAloneApplies() throws JsonProcessingException {
        Profiles profiles = parse("{'239.0.0.0/8': {'forbidden': true}, 'ff15::/16': {'core': 'of:000000000000000A'},"
                + " '239.1.0.0/16': {'options': {'protection': 'node', 'reshape': false, 'maxDelay': 2.5},"
                + " 'forbiddenSources': ['10.9.0.0/16', 'fd00::1'], 'forbiddenPorts': ['of:000000000000000a/2']}}");
        Profile narrow = profiles.of(IpAddress.valueOf("239.1.2.3"));

        assertThat(narrow.options().protection()).isEqualTo(Protection.NODE);
        assertThat(narrow.letsSend(PORT, IpAddress.valueOf("10.8.0.1"))).isTrue();
        assertThat(narrow.letsSend(PORT, IpAddress.valueOf("10.9.0.1"))).isFalse();
        assertThat(narrow.letsJoin(new Port(PORT.switchId(), 2))).isFalse();
        assertThat(profiles.of(IpAddress.valueOf("239.2.0.0")).letsJoin(PORT)).isFalse();
        assertThat(profiles.of(IpAddress.valueOf("ff15::7")).core()).contains(PORT.switchId());
        assertThat(profiles.of(IpAddress.valueOf("238.1.1.1")).options()).isEqualTo(ChannelOptions.DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, false", "1, 1.100, false", "1.100, 1.100, false", "1.100, 1, true", "1.100, 1.200, true",
        "1.0, 1, false", "1.0, 1.100, true"})
    void aPortIsForbiddenInOneVlanOrInAll(String forbidden, String port, boolean mayJoin)
            throws JsonProcessingException {
        Profiles profiles = parse("{'239.1.1.1': {'forbiddenPorts': ['" + PORT.switchId() + "/" + forbidden + "']}}");

        assertThat(profiles.of(IpAddress.valueOf("239.1.1.1")).letsJoin(Port.parse(PORT.switchId() + "/" + port)))
                .isEqualTo(mayJoin);
    }

    @ParameterizedTest
    @CsvSource({"239.1.0.0/17, 239.2.128.0/17, 239.1.3.4, 239.2.131.4", "ff15::/64, ff18:1::/64, ff15::7, ff18:1::7"})
    void aGroupsPartnerIsAtTheSamePlaceInTheOtherRange(String range, String other, String first, String second)
            throws JsonProcessingException {
        Profiles profiles = parse("{'" + range + "': {'pairWith': '" + other + "'}}");

        assertThat(profiles.partnerOf(IpAddress.valueOf(first))).contains(IpAddress.valueOf(second));
        assertThat(profiles.partneredWith(IpAddress.valueOf(second))).containsExactly(IpAddress.valueOf(first));
        assertThat(profiles.partnerOf(IpAddress.valueOf(second))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"224.0.0.251, 224.0.0.251, true", "224.0.0.0/24, 224.0.0.251, true", "224.0.0.0/4, 224.0.0.251, false",
        "ff02::fb, ff02::fb, true", "ff00::/8, ff02::fb, false", "ff02::/15, ff02::fb, false",
        "ff01::1, ff01::1, false"})
    void onlyALinkLocalRangeTurnsALinkLocalGroupOn(String range, String group, boolean isOn)
            throws JsonProcessingException {
        assertThat(parse("{'" + range + "': {}}").of(IpAddress.valueOf(group)).letsJoin(PORT)).isEqualTo(isOn);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{'10.0.0.0/8': {}}                          | a range must be multicast, not 10.0.0.0/8",
        "{'224.0.0.0/3': {}}                         | a range must be multicast",
        "{'239.0.0.0/33': {}}                        | a range must be at most 32 bits long",
        "{'video': {}}                               | a range must be an address or a prefix, not video",
        "{'239.0.0.0/8': {}, '239.1.0.0/8': {}}      | range 239.0.0.0/8: it is given twice",
        "{'232.1.1.1': {'sources': ['10.0.0.0/8']}}  | a source must be one unicast address",
        "{'232.1.1.1': {'sources': ['fd00::1']}}     | a source must be one unicast address",
        "{'232.1.1.1': {'sources': ['232.1.1.1']}}   | a source must be one unicast address",
        "{'239.1.1.1': 3}                            | its profile must be an object, not 3",
        "{'239.1.1.1': {'strategy': 'smrp'}}         | a field must be one of options, core,",
        "{'239.1.1.1': {'options': {'speed': 1}}}    | there is no channel option 'speed'",
        "{'239.1.1.1': {'options': {'unicast': true}}} | unicast and multipath are not for groups",
        "{'239.1.1.1': {'core': 'Denver'}}           | core must be a switch's id",
        "{'239.1.1.1': {'maxSources': 0}}            | maxSources must be from 1 to 1024, not 0",
        "{'239.1.1.1': {'forbidden': 'yes'}}         | forbidden must be true or false",
        "{'239.1.1.1': {'forbiddenPorts': 'A/1'}}    | forbiddenPorts must be a list",
        "{'239.1.1.1': {'forbiddenPorts': ['A/1']}}  | a forbidden port must be like",
        "{'239.1.1.1': {'options': {'name': 'news'}}} | a name is for one channel",
        "{'239.1.1.1': {'pairWith': '239.2.0.0/16'}} | pairWith must be another multicast range of the same size",
        "{'239.1.1.1': {'pairWith': '239.1.1.1'}}    | pairWith must be another multicast range of the same size",
        "{'239.1.1.1': {'multicastVlan': 4095}}      | multicastVlan must be from 1 to 4094, or 0 for untagged",
        "{'239.1.1.1': {'forbiddenSources': [null]}} | a forbidden source must be an address or a prefix"})
    void aBadConfigurationIsRefusedWithTheReason(String json, String reason) {
        assertThatThrownBy(() -> parse(json)).isInstanceOf(Refusal.class).hasMessageContaining(reason);
    }

    @Property(seed = "6", tries = 500)
    void aMistypedConfigurationIsReadOrRefusedAndNothingElse(@ForAll @IntRange(max = 10_000) int where,
            @ForAll @Chars({'0', '9', 'f', ':', '.', '/', '-', 'e', ' ', '%'}) char typo) {
        StringBuilder json = new StringBuilder("{'ff15::/16': {'core': 'of:000000000000000a', 'maxSources': 10,"
                + " 'forbiddenSources': ['10.9.0.0/16', '::ffff:1.2.3.4'], 'options': {'maxDelay': 12.5},"
                + " 'forbiddenPorts': ['of:000000000000000a/2.7'], 'sources': ['fd00::9'], 'multicastVlan': 100},"
                + " '239.1.0.0/16': {'pairWith': '239.2.0.0/16'}}");
        json.setCharAt(where % json.length(), typo);

        Throwable thrown = catchThrowable(() -> parse(json.toString()));
        if (thrown != null) {
            assertThat(thrown).isInstanceOfAny(Refusal.class, JsonProcessingException.class);
        }
    }

    private static Profiles parse(String json) throws JsonProcessingException {
        return Profiles.parse(new ObjectMapper().readTree(json.replace('\'', '"')));
    }
}
