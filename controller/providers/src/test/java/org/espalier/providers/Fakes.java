package org.espalier.providers;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** A switch and an ONOS core that only record what they are told. */
final class Fakes {
    static final Dpid DPID = new Dpid(1);
    static final DeviceId DEVICE = Wire.deviceId(DPID);

    final List<OFMessage> toSwitch = new ArrayList<>();
    final Map<String, Object[]> toCore = new HashMap<>();
    boolean connected = true;
    OFVersion version = OFVersion.OF_13;

    OpenFlowController controller() {
        OpenFlowSwitch sw = fake(OpenFlowSwitch.class, (proxy, method, arguments) -> {
            if (method.getName().equals("sendMsg")) {
                List<?> messages = arguments[0] instanceof List ? (List<?>) arguments[0] : List.of(arguments[0]);
                messages.forEach(message -> toSwitch.add((OFMessage) message));
            }
            return method.getName().equals("factory") ? OFFactories.getFactory(version) : connected;
        });
        return fake(OpenFlowController.class, (proxy, method, arguments) -> sw);
    }

    <T> T core(Class<T> service) {
        return fake(service, (proxy, method, arguments) -> toCore.put(method.getName(), arguments));
    }

    static ByteBuf bytes(OFMessage message) {
        ByteBuf bytes = Unpooled.buffer();
        message.writeTo(bytes);
        return bytes;
    }

    /** The message as the other end would read it. */
    static OFMessage overTheWire(OFMessage message) {
        try {
            return OFFactories.getGenericReader().readFrom(bytes(message));
        } catch (OFParseError e) {
            throw new AssertionError(e);
        }
    }

    static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
