package windfall.contracts.events;

import org.jspecify.annotations.Nullable;

/**
 * What a client must know before it may call the API. With neither an issuer nor a local login, there is no sign-in.
 *
 * @param localLogin whether this is a local platform that asks for the token in its home folder
 */
public record SignIn(@Nullable String issuer, String clientId, String scope, String audience, boolean localLogin) {}
