/** The alarms that stand in the cluster, gathered from every node and every part of the application. */
package org.espalier.app.north.alarms;
