/** Counters and timers in ONOS's metrics service, and the scrape for Prometheus. */
package org.espalier.app.north.metrics;
