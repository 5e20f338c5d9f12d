"""The headers that say who may read, keep, frame or run an answer."""

from flask import Response, request

from portal.context import current_staff

# Pictures may be links to a museum's own servers. All else comes from the portal, and nothing inline runs.
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self'; img-src 'self' data: http: https:; object-src 'none'; "
    "frame-src 'none'; worker-src 'none'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

_ALWAYS = {"Content-Security-Policy": CONTENT_SECURITY_POLICY, "X-Content-Type-Options": "nosniff"}
_PAGES = {
    "Referrer-Policy": "same-origin",  # a link or picture elsewhere learns nothing of the search that led to it
    "X-Frame-Options": "DENY",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}
_PRIVATE = {
    "Cache-Control": "private, no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Robots-Tag": "noindex",
}
_SHARED = {"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "ETag, Link, Retry-After"}
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, HEAD",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


def is_private() -> bool:
    return request.endpoint != "static" and (current_staff() is not None or f"{request.path}/".startswith("/staff/"))


def add_headers(response: Response) -> None:
    page = response.mimetype == "text/html"
    wanted = _ALWAYS | _PAGES if page else dict(_ALWAYS)
    if request.is_secure:
        wanted["Strict-Transport-Security"] = "max-age=15552000"
    if is_private():
        for name in ("ETag", "Last-Modified", "Expires", *_PRIVATE, *_SHARED):
            response.headers.remove(name)
        wanted |= _PRIVATE
    elif request.method == "OPTIONS":
        wanted |= _SHARED | _PREFLIGHT
    else:
        wanted["Cache-Control"] = "no-store" if response.status_code >= 400 else "no-cache"
        if not page:
            wanted |= _SHARED

    present = {name for name, _ in response.headers}
    response.headers.extend([(name, value) for name, value in wanted.items() if name not in present])
    # The cookie tells staff from the public and carries the chosen language.
    varies = ["Accept-Encoding"] if request.endpoint == "static" else ["Accept-Encoding", "Accept-Language", "Cookie"]
    if "Vary" in present:
        response.vary.update(varies)
    else:
        response.headers.add("Vary", ", ".join(varies))
