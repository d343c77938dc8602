package windfall.cli.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the steps of the page's sign-in, up to where a user would type a password. */
final class SignInCheck {
    static final String NAME = "sign-in";

    private SignInCheck() {}

    /** Checks the issuer that an answer from /sign-in.json names. */
    static Finding of(Probe probe, Probe.Answer page) {
        JsonNode settings = page.json();
        if (!settings.hasNonNull("issuer")) {
            return Finding.ok(
                    NAME,
                    settings.path("local_login").asBoolean()
                            ? "The platform asks for the token in its home folder."
                            : "There is no login, so whoever reaches this address has every role.");
        }
        String issuer = settings.path("issuer").asText().replaceFirst("/$", "");
        Probe.Answer discovery = probe.visit(issuer + "/.well-known/openid-configuration");
        JsonNode endpoints = discovery.json();
        if (!endpoints.hasNonNull("token_endpoint")) {
            return Finding.fault(
                    NAME,
                    "No issuer is found at " + issuer + ". " + discovery.explanation()
                            + " Check WINDFALL_OIDC_ISSUER.");
        }
        String origin = endpoints.path("token_endpoint").asText().replaceFirst("(?<=[^/])/(?!/).*", "");
        if (!List.of(page.header("Content-Security-Policy").split("[ ;]", -1)).contains(origin)) {
            return Finding.fault(
                    NAME,
                    "The page may not call the issuer's token endpoint. Set WINDFALL_OIDC_TOKEN_ORIGIN to " + origin
                            + ".");
        }
        String client = settings.path("client_id").asText();
        String authorization = endpoints.path("authorization_endpoint").asText();
        Probe.Answer form = probe.visit(authorization + (authorization.contains("?") ? "&" : "?")
                + "response_type=code&state=doctor&code_challenge_method=S256&code_challenge=" + "0".repeat(43)
                + "&scope=" + encode(settings.path("scope").asText())
                + "&client_id=" + encode(client)
                + "&redirect_uri=" + encode(probe.url() + "/"));
        // An issuer that knows the client and its address sends other refusals back there.
        Matcher error = Pattern.compile("[?&#]error=(\\w+)").matcher(form.header("Location"));
        if (error.find()) {
            return Finding.fault(
                    NAME,
                    "The issuer refuses to sign users in, with '" + error.group(1) + "'. Allow the client '" + client
                            + "' the authorization code flow, and check WINDFALL_OIDC_SCOPE.");
        }
        return form.status() == 0 || form.status() >= 400
                ? Finding.fault(
                        NAME,
                        "The issuer refuses to sign users in. " + form.explanation() + " Register the public client '"
                                + client + "' there, with the redirect address " + probe.url() + "/.")
                : Finding.ok(NAME, "The issuer " + issuer + " knows the client '" + client + "'.");
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
