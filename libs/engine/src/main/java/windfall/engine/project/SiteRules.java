package windfall.engine.project;

import java.util.Objects;
import java.util.stream.Stream;
import windfall.engine.checks.Findings;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathSource;

/** Which keys of a site go together, and with its market. */
final class SiteRules {
    private SiteRules() {}

    static void check(Project project, NamedGenerator generator, SiteBlock site, Findings findings) {
        String key = generator.key() + ".site";
        MarketBlock market = project.market();
        findings.refuseIf(
                Stream.of(site.history() != null, site.id() != null, site.typical())
                                .filter(given -> given)
                                .count()
                        != 1,
                key,
                "needs exactly one of history, id and typical: true.");
        findings.refuseIf(
                site.id() != null && !ProjectRules.ID.matcher(site.id()).matches(), key + ".id", ProjectRules.ID_RULE);
        findings.refuseIf(
                site.history() != null && site.history().isEmpty(), key + ".history", "needs at least one file.");
        findings.refuseIf(
                site.version() != null && site.id() == null, key + ".version", "applies only with id. Remove it.");
        findings.refuseIf(
                Objects.equals(site.meanCapacityFactor(), 0.0),
                key + ".mean_capacity_factor",
                "must be above 0. For no output, set capacity_mw to 0.");
        findings.refuseIf(
                market.model() != null || market.method() == PathMethod.JUMP_DIFFUSION,
                key,
                PathSource.JUMP_DIFFUSION_HAS_NO_SITES);
        findings.refuseIf(
                market.constant() != null && !site.typical(),
                key,
                "has hours of its own, and a constant market has none. Give the market a history, or use typical: true with a mean.");
        findings.warnIf(
                market.constant() != null,
                "On a constant market, " + key
                        + " gives only its mean, in every hour. That flatters an electrolyser behind it, often by a third or more.");
        String fleet = "market.mean_" + generator.kind().capacityFactorKey();
        findings.warnIf(
                site.typical()
                        && site.meanCapacityFactor() == null
                        && market.constant() == null
                        && !market.meanCapacityFactors().containsKey(generator.kind()),
                key + " has no mean_capacity_factor, so it gets that of the market's fleet.");
        findings.warnIf(
                market.meanCapacityFactors().containsKey(generator.kind())
                        && project.allGenerators().stream()
                                .filter(other -> other.kind() == generator.kind())
                                .allMatch(other -> other.site()
                                        .map(SiteBlock::meanCapacityFactor)
                                        .isPresent()),
                fleet + " has no effect, since each site of its kind has a mean of its own.");
    }
}
