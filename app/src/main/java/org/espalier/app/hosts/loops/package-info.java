/** Keeps packets that have left the network from entering it again, and finds the ports by which they try. */
package org.espalier.app.hosts.loops;
