package org.espalier.cli;

/** Marks a command that changes something, and so has {@code --dry-run}. */
interface Changing {
    String DRY_RUN = "--dry-run";
}
