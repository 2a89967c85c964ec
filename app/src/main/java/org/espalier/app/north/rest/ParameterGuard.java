package org.espalier.app.north.rest;

import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.ws.rs.BeanParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.ResourceInfo;
import javax.ws.rs.core.Context;
import org.espalier.app.north.input.Malformed;

/** Refuses a change that has a query parameter which its route does not take: whoever sent it expects an effect. */
public final class ParameterGuard implements ContainerRequestFilter {
    @Context
    private ResourceInfo route;

    @Override
    public void filter(ContainerRequestContext request) {
        if (BrowserGuard.READS.contains(request.getMethod())) {
            return;
        }
        Set<String> known = Arrays.stream(route.getResourceMethod().getParameters())
                .<AnnotatedElement>flatMap(parameter -> parameter.isAnnotationPresent(BeanParam.class)
                        ? Arrays.stream(parameter.getType().getDeclaredFields()) : Stream.of(parameter))
                .map(parameter -> parameter.getAnnotation(QueryParam.class)).filter(Objects::nonNull)
                .map(QueryParam::value).collect(Collectors.toSet());
        request.getUriInfo().getQueryParameters().forEach((name, values) -> {
            if (!known.contains(name)) {
                throw new Malformed("this request has no parameter '%.80s'; nothing was changed", name);
            }
            if (values.size() > 1) {
                throw new Malformed("the parameter %s is given twice; nothing was changed", name);
            }
        });
    }
}
