package org.espalier.api;

/** A version of IGMP or MLD. */
public enum MembershipProtocol { IGMPV1, IGMPV2, IGMPV3, MLDV1, MLDV2 }
