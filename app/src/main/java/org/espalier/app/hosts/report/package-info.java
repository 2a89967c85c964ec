/** Answers for the whole cluster what hosts have joined, where routers are, and which ports misbehave. */
package org.espalier.app.hosts.report;
