/** Espalier for other ONOS applications. Start at {@link org.espalier.api.MulticastTreeService}. */
package org.espalier.api;
