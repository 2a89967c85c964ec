package org.espalier.bench;

import java.util.List;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowMessageListener;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFMessage;

/** Watches the OpenFlow channel, which treats every application alike. */
final class WriteCounter implements OpenFlowMessageListener {
    private long writes;
    private long lastWriteMillis;
    private long lastAdditionMillis;

    @Override
    public void handleIncomingMessage(Dpid dpid, OFMessage message) {
    }

    @Override
    public synchronized void handleOutgoingMessage(Dpid dpid, List<OFMessage> messages) {
        for (OFMessage message : messages) {
            if (message instanceof OFFlowMod || message instanceof OFGroupMod) {
                writes++;
                lastWriteMillis = System.currentTimeMillis();
            }
            if (message instanceof OFFlowAdd) {
                lastAdditionMillis = lastWriteMillis;
            }
        }
    }

    @Override
    public synchronized String toString() {
        return writes + " " + lastWriteMillis / 1e3 + " " + lastAdditionMillis / 1e3;
    }
}
