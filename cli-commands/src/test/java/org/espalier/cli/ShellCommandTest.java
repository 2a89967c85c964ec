package org.espalier.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.espalier.api.BranchInfo;
import org.espalier.api.BypassInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.FindingInfo;
import org.espalier.api.LinkInfo;
import org.espalier.api.PairInfo;
import org.espalier.api.PairOptions;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.SeparationInfo;
import org.espalier.api.SharedPartInfo;
import org.espalier.api.SwitchInfo;
import org.espalier.api.UnknownChannel;
import org.espalier.api.UnreadableRecordInfo;
import org.espalier.api.Verification;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Protection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.osgi.ServiceDirectory;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** The commands over services that record what they are asked, and always answer the same. */
class ShellCommandTest {
    private static final ConnectPoint A1 = port(1, 1);
    private static final ChannelInfo CHANNEL = new ChannelInfo("10.0.0.1", IpAddress.valueOf("232.1.1.1"), A1,
            A1.deviceId(), "A", ChannelOptions.DEFAULTS.with(ChannelOption.MAX_DELAY, "9"), false,
            ChannelInfo.Status.INSTALLED, null, null, 1, false,
            List.of(receiver("B/1", List.of("A", "B"), List.of(port(1, 2))),
                    receiver("C/1", List.of("A", "B", "C"), List.of(port(1, 2), port(2, 3))),
                    receiver("D/1", List.of("A", "\u001b[2JD"), List.of(port(1, 3))), receiver("E/1", null, List.of())),
            List.of(), List.of(), List.of(new BranchInfo("A", "B", port(1, 2), port(2, 2), Protection.LINK, null,
                    List.of(new BypassInfo(3000, List.of("A", "D", "B"))))));

    private final List<Object> lastArguments = new ArrayList<>();
    private final ServiceDirectory services = new ServiceDirectory() {
        @Override
        public <T> T get(Class<T> service) {
            return service.cast(Proxy.newProxyInstance(service.getClassLoader(), new Class<?>[] {service},
                    (proxy, method, arguments) -> answer(method.getName(), arguments)));
        }
    };

    @ParameterizedTest
    @ValueSource(strings = {"--adaptive --strategy smrp 10.0.0.1 232.1.1.1 A/1",
        "--strategy=smrp --adaptive 10.0.0.1 232.1.1.1 A/1", "10.0.0.1 232.1.1.1 A/1 --strategy smrp --adaptive on"})
    void optionsGoBeforeOrAfterTheArguments(String line) {
        run(AddCommand::new, line);
        assertThat(lastArguments.get(2)).isEqualTo(ChannelOptions.DEFAULTS
                .with(Map.of(ChannelOption.STRATEGY, "smrp", ChannelOption.ADAPTIVE, "on")));
    }

    @Test
    void noOptionCarriesOverToTheNextUseOfACommand() {
        ShellCommand add = new ShellCommand(AddCommand::new, services);
        assertThat(run(add, "10.0.0.1 232.1.1.1 A/1 --strategy smrp --adaptive --json")).startsWith("{");
        assertThat(run(add, "--help")).startsWith("Usage");
        assertThat(run(add, "10.0.0.1 232.1.1.1 A/1")).startsWith("10.0.0.1");
        assertThat(lastArguments.get(2)).isEqualTo(ChannelOptions.DEFAULTS);

        ShellCommand leave = new ShellCommand(LeaveCommand::new, services);
        run(leave, "10.0.0.1 232.1.1.1 B/1 C/1");
        run(leave, "10.0.0.1 232.1.1.1 D/1");
        assertThat((List<?>) lastArguments.get(1)).hasSize(1);
    }

    @Test
    void badInputIsOneLineThatNamesTheCause() {
        assertThatThrownBy(() -> run(AddCommand::new, "10.0.0.1 232.1.1.1 A/1 --d-thresh -1"))
                .hasMessage("--d-thresh must be from 0 to 1000, not -1");
        assertThatThrownBy(() -> run(ShowCommand::new, "10.0.0.1"))
                .hasMessage("Missing required parameter: 'GROUP'; see mtree-show --help");
        assertThatThrownBy(() -> run(ShowCommand::new, "@/etc/hosts 232.1.1.1"))
                .hasMessage("the source must be an IP address, not '@/etc/hosts'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"news --max-delay 5", "--max-delay 5 news", "--adaptive off --json news",
        "--adaptive news --name sport"})
    void aNameServesForSourceAndGroupWhereverItStands(String line) {
        run(SetCommand::new, line);

        assertThat(lastArguments.get(0)).isEqualTo(CHANNEL.id());
    }

    @Test
    void eitherChannelOfAPairMayBeGivenByName() {
        assertThat(run(PairCommand::new, "10.0.0.2 232.1.1.2 --max-skew 500us news --legs C/1,D/1").lines())
                .containsExactly("Pair: 10.0.0.2 232.1.1.2 and 10.0.0.1 232.1.1.1, max-skew 0.5",
                        "  C: not apart, skew 0.25 ms", "    both depend on link B-C: why");
        assertThat(((PairOptions) lastArguments.get(2)).maxSkewMs()).contains(0.5);
        assertThat(((PairOptions) lastArguments.get(2)).legs()).hasSize(1);
        assertThat(run(PairCommand::new, "news 10.0.0.2 232.1.1.2")).startsWith("Pair: 10.0.0.1 232.1.1.1 and");
        assertThatThrownBy(() -> run(PairCommand::new, "news")).hasMessageStartingWith("give two channels");
        assertThatThrownBy(() -> run(PairCommand::new, "news news --legs C/1")).hasMessageContaining("two ports");
        assertThatThrownBy(() -> run(SetCommand::new, "news --use primary --name x")).hasMessageContaining("its own");
    }

    @Test
    void verifyLeadsWithItsVerdictAndHasALineForEachFailure() {
        assertThat(run(VerifyCommand::new, "").lines()).containsExactly("No faults in 3 channels.",
                "No rule could save:", "  10.0.0.1 232.1.1.1", "    if link A-B fails: each of B/1, C/1 gets no copy",
                "    if switch B fails: C/1 gets no copy");
    }

    @Test
    void anUnknownNameIsRefusedAndCompletesToNothing() {
        Completion completion = (Completion) new ShellCommand(RerouteCommand::new, services).getCompleter(false);

        assertThatThrownBy(() -> run(JoinCommand::new, "sport 10.0.0.3"))
                .hasMessage("there is no channel named 'sport'");
        assertThat(complete(completion, "sport", "C")).isEmpty();
        assertThat(complete(completion, "news", "C")).containsExactly("C/1");
    }

    @Test
    void showDrawsTheTreeAndNoControlCharacter() {
        assertThat(run(ShowCommand::new, "10.0.0.1 232.1.1.1").lines()).containsExactly(
                "10.0.0.1 232.1.1.1 from A/1, shortest, protection link, max-delay 9: installed",
                "Health: unknown",
                "A",
                "+-- B  [bypass A > D > B]",
                "|   | * B/1  1 ms, why",
                "|   `-- C",
                "|         * C/1  2 ms, why",
                "`-- ?[2JD",
                "      * D/1  1 ms, why",
                "* E/1  unreachable: why");
    }

    @Test
    void switchesSayWhyTheyAreNotUsable() throws IOException {
        assertThat(run(SwitchesCommand::new, "").lines()).containsExactly(
                "SWITCH  ID                   FLOWS  GROUPS  TABLES  USED/LIMIT  STATE",
                "A       of:0000000000000001  3      2       1       3/-         usable",
                "B       of:0000000000000002  1      0       1       1/-         out-of-touch: why");
        assertThat(json(SwitchesCommand::new, "").get("switches")).map(JsonNode::toString).containsExactly(
                ("{'id':'of:0000000000000001','name':'A','state':'usable','reason':null,'flows':3,'groups':2,"
                        + "'tables':1,'allFlows':3,'flowLimit':null,'full':false}").replace('\'', '"'),
                ("{'id':'of:0000000000000002','name':'B','state':'out-of-touch','reason':'why','flows':1,'groups':0,"
                        + "'tables':1,'allFlows':1,'flowLimit':null,'full':false}").replace('\'', '"'));
    }

    @Test
    void linksShowWhichAreUnheard() throws IOException {
        assertThat(run(LinksCommand::new, "").lines().skip(1).map(line -> line.replaceAll(".*  ", "")))
                .containsExactly("7", "unheard", "held down, unheard");
        assertThat(json(LinksCommand::new, "").findValuesAsText("unheard")).containsExactly("false", "true", "true");
    }

    @Test
    void unreadableRecordsAreListed() throws IOException {
        assertThat(run(UnreadableCommand::new, "").lines()).containsExactly(
                "MAP                KEY     REASON",
                "espalier-channels  first   why",
                "espalier-members   second  why");
        assertThat(json(UnreadableCommand::new, "").get("unreadable").findValuesAsText("key"))
                .containsExactly("first", "second");
    }

    @Test
    void anUnreadableRecordIsRemovedOnlyWhenThatIsAskedInFull() throws IOException {
        ShellCommand unreadable = new ShellCommand(UnreadableCommand::new, services);
        assertThat(run(unreadable, "--remove espalier-channels first"))
                .startsWith("Removed 'first' from espalier-channels");
        assertThat(lastArguments).containsExactly("espalier-channels", "first");
        assertThat(run(unreadable, "--remove espalier-channels third")).startsWith("There is no 'third' in");
        assertThat(run(unreadable, "")).startsWith("MAP");
        assertThat(json(UnreadableCommand::new, "--remove espalier-channels first").toString())
                .isEqualTo("{\"removed\":true}");
        for (String line : List.of("--remove", "--remove espalier-channels", "espalier-channels first")) {
            assertThatThrownBy(() -> run(unreadable, line)).hasMessage("give --remove MAP KEY, or none of them");
        }
    }

    @Test
    void completionOffersTheKeysOfTheMapThatWasTyped() {
        Completion completion = (Completion) new ShellCommand(UnreadableCommand::new, services).getCompleter(false);
        assertThat(completion.complete(List.of("mtree-unreadable", "--remove"), ""))
                .containsExactly("espalier-channels", "espalier-members");
        assertThat(completion.complete(List.of("mtree-unreadable", "--remove", "espalier-members"), ""))
                .containsExactly("second");
    }

    @Test
    void everyCommandHasHelp() {
        assertThat(Stream.concat(TreeCommands.ALL.stream(), Stream.of(UnreadableCommand::new)))
                .allSatisfy(command -> assertThat(run(command, "--help")).startsWith("Usage: mtree-")
                        .contains("--json"));
    }

    @Test
    void completionFollowsWhatHasBeenTyped() {
        Completion completion = (Completion) new ShellCommand(RerouteCommand::new, services).getCompleter(false);
        assertThat(completion.complete(List.of(), "mtree-r")).containsExactly("mtree-reroute");
        assertThat(complete(completion, "", "")).containsExactly("10.0.0.1");
        assertThat(complete(completion, "--setup morf 10.0.0.1 232.1.1.1", "C")).containsExactly("C/1");
        assertThat(complete(completion, "10.0.0.9", "")).isEmpty();
        assertThat(complete(completion, "10.0.0.1", "--av")).containsExactly("--avoid");
        assertThat(complete(completion, "--avoid", "A-B,B")).containsExactly("A-B,B-C");
        assertThat(complete(completion, "--setup", "")).containsExactly("apm", "morf");
    }

    @Test
    void commandsUseTheApiAlone() {
        noClasses().should().dependOnClassesThat().haveNameMatching("org\\.espalier\\.(?!cli|api|routing\\.policy).*")
                .check(new ClassFileImporter().importPackages("org.espalier.cli"));
    }

    private static List<String> complete(Completion completion, String before, String word) {
        return completion.complete(List.of(("mtree-reroute " + before).trim().split(" ")), word);
    }

    private JsonNode json(Supplier<MtreeCommand> command, String line) throws IOException {
        return new ObjectMapper().readTree(run(command, ("--json " + line).trim()));
    }

    private String run(Supplier<MtreeCommand> command, String line) {
        return run(new ShellCommand(command, services), line);
    }

    private static String run(ShellCommand command, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        command.run(new PrintStream(out, true), line.isEmpty() ? new String[0] : line.split(" "));
        return out.toString();
    }

    private Object answer(String method, Object[] arguments) {
        if (method.equals("pairOf")) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        lastArguments.clear();
        lastArguments.addAll(arguments == null ? List.of() : Arrays.asList(arguments));
        switch (method) {
            case "endpoint":
                return Endpoint.of(A1);
            case "named":
                return arguments[0].equals("news") ? CompletableFuture.completedFuture(CHANNEL.id())
                        : CompletableFuture.failedFuture(new UnknownChannel((String) arguments[0]));
            case "pair":
                return CompletableFuture.completedFuture(new PairInfo((ChannelId) arguments[0],
                        (ChannelId) arguments[1], 0.5, List.of(), false, List.of(new SeparationInfo("C", 0.25,
                        List.of(new SharedPartInfo(SharedPartInfo.Kind.LINK, "B-C", true, "why"))))));
            case "verify":
                return CompletableFuture.completedFuture(new Verification(true, 3, List.of(unsavable("link A-B", "B/1"),
                        unsavable("switch B", "C/1"), unsavable("link A-B", "C/1"))));
            case "linkNames":
                return List.of("A-B", "B-C");
            case "channels":
                return CompletableFuture.completedFuture(List.of(CHANNEL));
            case "switches":
                return CompletableFuture.completedFuture(List.of(
                        new SwitchInfo(A1.deviceId(), "A", SwitchInfo.State.USABLE, null, 3, 2),
                        new SwitchInfo(port(2, 1).deviceId(), "B", SwitchInfo.State.OUT_OF_TOUCH, "why", 1, 0)));
            case "links":
                return CompletableFuture.completedFuture(List.of(
                        new LinkInfo("A", "B", port(1, 2), port(2, 2), 1, 0, null, 0, null, false, 7),
                        new LinkInfo("A", "B", port(1, 3), port(2, 3), 1, 0, null, 0, null, false, 7, true),
                        new LinkInfo("A", "B", port(1, 4), port(2, 4), 1, 0, null, 0, null, true, 7, true)));
            case "unreadable":
                return CompletableFuture.completedFuture(List.of(
                        new UnreadableRecordInfo("espalier-channels", "first", "why"),
                        new UnreadableRecordInfo("espalier-members", "second", "why")));
            case "removeUnreadable":
                return CompletableFuture.completedFuture(arguments[1].equals("first"));
            default:
                return CompletableFuture.completedFuture(CHANNEL);
        }
    }

    private static FindingInfo unsavable(String failure, String port) {
        return new FindingInfo("10.0.0.1", CHANNEL.group(), FindingInfo.Kind.UNSAVABLE, false, failure, A1,
                port + " gets no copy");
    }

    private static ReceiverInfo receiver(String name, List<String> route, List<ConnectPoint> exits) {
        return new ReceiverInfo(A1, name, List.of(), true, false, List.of(),
                route == null ? ReceiverInfo.State.UNREACHABLE : ReceiverInfo.State.SERVED, "why", route, exits,
                route == null ? null : (double) exits.size(), null, null, null);
    }

    private static ConnectPoint port(int device, int number) {
        return ConnectPoint.deviceConnectPoint("of:000000000000000" + device + "/" + number);
    }
}
