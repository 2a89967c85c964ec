package org.espalier.cli;

import java.util.EnumMap;
import java.util.Map;
import java.util.Stack;
import org.espalier.routing.policy.ChannelOption;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A flag for each channel option. */
final class ChannelFlags implements IModelTransformer {
    static final String ON_OR_OFF = "(?i)on|off|true|false";

    /** What was given, as text for {@link org.espalier.routing.policy.ChannelOptions#with(Map)} to check. */
    static Map<ChannelOption, String> given(CommandSpec command) {
        Map<ChannelOption, String> values = new EnumMap<>(ChannelOption.class);
        for (ChannelOption option : ChannelOption.values()) {
            String value = command.findOption(option.flag()).getValue();
            if (value != null) {
                values.put(option, value);
            }
        }
        return values;
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
        for (ChannelOption option : ChannelOption.values()) {
            OptionSpec.Builder flag = OptionSpec.builder(option.flag()).type(String.class).order(option.ordinal())
                    .paramLabel(option.valueLabel()).description(option.help());
            command.addOption((option.isSwitch() ? flag.arity("0..1")
                    .parameterConsumer(ChannelFlags::onUnlessOff) : flag).build());
        }
        return command;
    }

    /** A bare switch must not swallow the argument after it. */
    private static void onUnlessOff(Stack<String> words, ArgSpec flag, CommandSpec command) {
        flag.setValue(!words.isEmpty() && words.peek().matches(ON_OR_OFF) ? words.pop() : "on");
    }
}
