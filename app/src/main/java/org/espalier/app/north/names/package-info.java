/** Keeps channels' names unique in the cluster, and finds a channel by its name. */
package org.espalier.app.north.names;
