package org.espalier.api;

/**
 * The switches or the cluster did not confirm a request in time. Unlike a refused request it may have been stored, and
 * is then carried out as soon as it can be. Repeating it is harmless.
 */
public final class Unconfirmed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unconfirmed(String message) {
        super(message, null, false, false);
    }
}
