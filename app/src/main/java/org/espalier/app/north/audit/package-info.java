/** Who asked for which change: noted round the Java services, through which every way leads, and kept in the store. */
package org.espalier.app.north.audit;
