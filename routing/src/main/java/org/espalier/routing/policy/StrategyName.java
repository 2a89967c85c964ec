package org.espalier.routing.policy;

/** The ways of growing a channel's default tree. */
public enum StrategyName {
    SHORTEST, SMRP, SOMR, STEINER
}
