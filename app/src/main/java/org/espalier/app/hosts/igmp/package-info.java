/**
 * Both sides of IGMP (RFC 2236, 3376) and MLD (RFC 2710, 3810), with the source-specific rules of RFC 4604, and the
 * other frames that are read or written on host ports.
 * MLDv1 is IGMPv2, and MLDv2 is IGMPv3, with longer addresses; sections cited without an RFC are those of RFC 3376.
 * Nothing here has a thread, a clock or a socket. Times are in milliseconds.
 */
package org.espalier.app.hosts.igmp;
