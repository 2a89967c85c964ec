package org.espalier.app.onos.topology;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.onosproject.net.LinkKey;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.basics.SubjectFactories;

/**
 * {@code links/LINK/annotations} in ONOS's network configuration, in the form that ONOS has for devices and ports but
 * not for links. An annotation on the link itself is lost whenever the link goes down.
 */
public final class LinkAnnotationConfig extends Config<LinkKey> {
    static final String RISK = "risk";
    private static final String ENTRIES = "entries";

    static ConfigFactory<LinkKey, LinkAnnotationConfig> factory() {
        return new ConfigFactory<>(SubjectFactories.LINK_SUBJECT_FACTORY, LinkAnnotationConfig.class, "annotations") {
            @Override
            public LinkAnnotationConfig createConfig() {
                return new LinkAnnotationConfig();
            }
        };
    }

    /** ONOS passes the message of what this throws on to whoever posted the configuration. */
    @Override
    public boolean isValid() {
        JsonNode entries = node.path(ENTRIES);
        if (!entries.isObject() || entries.has(RISK) && !entries.get(RISK).isTextual()) {
            throw new IllegalArgumentException(
                    "a link's annotations have the form {\"entries\": {\"risk\": \"NAME,NAME\"}}");
        }
        return true;
    }

    Optional<String> risk() {
        return Optional.ofNullable(node.path(ENTRIES).path(RISK).textValue());
    }
}
