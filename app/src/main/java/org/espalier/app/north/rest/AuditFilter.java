package org.espalier.app.north.rest;

import java.util.Optional;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.ContainerResponseContext;
import javax.ws.rs.container.ContainerResponseFilter;
import org.espalier.api.AuditEntry;
import org.espalier.api.AuditService;

/** Tells the audit whose change a request is. Jersey serves a request, and both filters, on one thread. */
public final class AuditFilter implements ContainerRequestFilter, ContainerResponseFilter {
    private static final String ATTRIBUTION = AuditFilter.class.getName();

    @Override
    public void filter(ContainerRequestContext request) {
        if (!BrowserGuard.READS.contains(request.getMethod())) {
            // Only browsers say where a request is from, and only our own page gets past the guard.
            boolean isPage = request.getHeaderString("Origin") != null;
            request.setProperty(ATTRIBUTION, Resource.get(AuditService.class).attributeTo(
                    request.getSecurityContext().getUserPrincipal().getName(),
                    isPage ? AuditEntry.Via.PAGE : AuditEntry.Via.REST));
        }
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        Optional.ofNullable((AuditService.Attribution) request.getProperty(ATTRIBUTION))
                .ifPresent(AuditService.Attribution::close);
    }
}
