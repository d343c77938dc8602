package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import windfall.cli.platform.Child;
import windfall.cli.platform.Ports;
import windfall.contracts.Cases;
import windfall.contracts.Json;

/** A real Keycloak with the shipped realm, which the build unpacks under -Dthorough. */
final class Keycloak {
    static final String PASSWORD = "a-password-for-the-test";

    private final int port = Ports.free();
    private final Web anonymous = new Web("http://127.0.0.1:" + port, null);

    final String issuer = anonymous.url() + "/realms/windfall";

    /** The realm's address for the page is replaced, as an operator would. */
    Keycloak(Cluster cluster, String publicUrl) throws IOException {
        Path home = Cases.ROOT.resolve("system-tests/target/keycloak-26.4.7");
        Cluster.awaitReady(List.of(cluster.keep(new Child(
                "keycloak",
                List.of(
                        "sh",
                        home.resolve("bin/kc.sh").toString(),
                        "start-dev",
                        "--db=dev-mem",
                        "--http-host=127.0.0.1",
                        "--http-port=" + port),
                Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS_APPEND",
                        "-XX:TieredStopAtLevel=1",
                        "KC_BOOTSTRAP_ADMIN_USERNAME",
                        "admin",
                        "KC_BOOTSTRAP_ADMIN_PASSWORD",
                        PASSWORD),
                cluster.logs.resolve("keycloak.log"),
                () -> anonymous.get("/realms/master").status() == 200))));
        administer(
                "POST",
                "",
                Files.readString(Cases.ROOT.resolve("deploy/keycloak/windfall-realm.json"))
                        .replace("https://windfall.example.com", publicUrl));
    }

    private String token(String realm, String form) {
        Web.Reply reply = anonymous.call(
                "POST",
                "/realms/" + realm + "/protocol/openid-connect/token",
                form,
                "Content-Type",
                "application/x-www-form-urlencoded");
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.json().path("access_token").asText();
    }

    private Web.Reply administer(String method, String path, Object body) {
        Web.Reply reply = new Web(
                        anonymous.url(),
                        token("master", "grant_type=password&client_id=admin-cli&username=admin&password=" + PASSWORD))
                .call(method, "/admin/realms" + path, body, "Content-Type", "application/json");
        assertThat(reply.status()).as(reply.body()).isBetween(200, 204);
        return reply;
    }

    private String client(String id) {
        return "/windfall/clients/"
                + administer("GET", "/windfall/clients?clientId=" + id, "")
                        .json()
                        .at("/0/id")
                        .asText();
    }

    /** A token of the client that the realm has for operators. */
    String operatorsToken() {
        return token(
                "windfall",
                "grant_type=client_credentials&client_id=windfall-operator&client_secret="
                        + administer("GET", client("windfall-operator") + "/client-secret", "")
                                .json()
                                .path("value")
                                .asText());
    }

    void addUser(String name, String... roles) {
        administer(
                "POST",
                "/windfall/partialImport",
                Json.text(Map.of(
                        "users",
                        List.of(Map.of(
                                "username",
                                name,
                                "enabled",
                                true,
                                "firstName",
                                "Test",
                                "lastName",
                                name,
                                "email",
                                name + "@example.com",
                                "realmRoles",
                                List.of(roles),
                                "credentials",
                                List.of(Map.of("type", "password", "value", PASSWORD)))))));
    }

    void allowSignIn(boolean allowed) {
        administer("PUT", client("windfall"), "{\"standardFlowEnabled\": " + allowed + "}");
    }

    /** Changes the audience that the page's tokens get. */
    void setAudience(String audience) {
        String mappers = client("windfall") + "/protocol-mappers/models";
        JsonNode mapper = administer("GET", mappers, "").json().get(0);
        mapper.withObject("/config").put("included.custom.audience", audience);
        administer("PUT", mappers + "/" + mapper.path("id").asText(), mapper);
    }
}
