/** Finds the ports that have a multicast router behind them, and tells those routers what the network's hosts want. */
package org.espalier.app.hosts.routers;
