package org.espalier.app.north.routes;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.espalier.app.model.SettingTable;

/** When Espalier forwards ONOS's routes, with the default that {@code McastRoutes.cfgdef} declares. */
public final class RouteSettings {
    private final SettingTable table = new SettingTable();
    private final SettingTable.Setting<String> followRoutes = table.add("followRoutes", "auto", "auto, true or false",
            text -> Optional.of(text.toLowerCase(Locale.ROOT)).filter(word -> word.matches("auto|true|false")));

    public void update(Map<String, ?> properties) {
        table.update(properties);
    }

    /** {@code isActive} tells whether the application of a name is. */
    public boolean follows(RouteTable routes, Predicate<String> isActive) {
        return followRoutes.get().equals("auto") ? routes.forwarders().stream().noneMatch(isActive)
                : Boolean.parseBoolean(followRoutes.get());
    }
}
