/**
 * Two trees for two copies of a stream, kept so far apart that no single failure takes both from a receiver, wherever
 * the network allows that. {@link org.espalier.routing.pair.PairPlanner} lays them out for a set of switches, and
 * {@link org.espalier.routing.pair.Pairing} keeps the plans of two channels that way through every change.
 */
package org.espalier.routing.pair;
