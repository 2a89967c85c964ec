/** How channels do: their rates from the switches' counters, what is wrong with them, and the alarms for that. */
package org.espalier.app.engine.health;
