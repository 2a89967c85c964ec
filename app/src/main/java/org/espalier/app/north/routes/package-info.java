/** Makes channels of ONOS's own multicast routes, so that its PIM and IGMP applications can drive Espalier. */
package org.espalier.app.north.routes;
