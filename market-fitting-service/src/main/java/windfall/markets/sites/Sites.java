package windfall.markets.sites;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import windfall.contracts.Json;
import windfall.contracts.events.Page;
import windfall.contracts.events.SiteVersion;
import windfall.contracts.stored.StoredSite;
import windfall.engine.checks.Words;
import windfall.kit.http.Paging;
import windfall.kit.http.Refusal;
import windfall.kit.http.Requests;
import windfall.outbox.Chores;

/** The stored versions of sites. They never expire, since any run may name one. */
@ApplicationScoped
public class Sites {
    private static final int MOST_VERSIONS = 1000;
    private static final int MOST_SITES = 10_000;
    private static final String LATEST =
            " from (select distinct on (site_id) site_id, deleted, document from site_version order by site_id, version desc) s where not deleted";

    private final EntityManager entities;

    Sites(EntityManager entities) {
        this.entities = entities;
    }

    @Transactional
    public Page<SiteVersion> list(Paging paging) {
        return page(paging, "select document" + LATEST + " order by site_id", count(LATEST));
    }

    /** The newest come first. A deleted site still has them. */
    @Transactional
    public Page<SiteVersion> versions(String id, Paging paging) {
        String own = " from site_version where site_id = ?1";
        long total = count(own, id);
        if (total == 0) {
            throw Refusal.notFound("site", id);
        }
        return page(paging, "select document" + own + " order by version desc", total, id);
    }

    private Page<SiteVersion> page(Paging paging, String sql, long total, Object... values) {
        List<?> rows = query(sql, values)
                .setFirstResult(paging.offset())
                .setMaxResults(paging.limit())
                .getResultList();
        return paging.page(
                rows.stream()
                        .map(row -> Json.read((String) row, SiteVersion.class))
                        .toList(),
                total);
    }

    private jakarta.persistence.Query query(String sql, Object... values) {
        jakarta.persistence.Query query = entities.createNativeQuery(sql);
        IntStream.range(0, values.length).forEach(at -> query.setParameter(at + 1, values[at]));
        return query;
    }

    private long count(String from, Object... values) {
        return ((Number) query("select count(*)" + from, values).getSingleResult()).longValue();
    }

    /** It is empty for a site that is deleted or has never been. */
    @Transactional
    public Optional<SiteVersion> latest(String id) {
        return first(
                "select document from (select deleted, document from site_version where site_id = ?1 order by version desc limit 1) s where not deleted",
                id);
    }

    private Optional<SiteVersion> first(String sql, Object... values) {
        List<?> rows = query(sql, values).getResultList();
        return rows.stream().findFirst().map(row -> Json.read((String) row, SiteVersion.class));
    }

    /** The version is a number, or "latest". */
    @Transactional
    public SiteVersion get(String id, String version) {
        if (version.equals("latest")) {
            return latest(id).orElseThrow(() -> Refusal.notFound("site", id));
        }
        return first(
                        "select document from site_version where site_id = ?1 and version = ?2",
                        id,
                        Requests.whole("version", version, 0, 1, 999_999_999))
                .orElseThrow(() ->
                        new Refusal(404, "There is no version " + version + " of a site " + Words.quote(id) + "."));
    }

    /** In the form of {@link StoredSite}. */
    @Transactional
    public byte[] hours(SiteVersion site) {
        return (byte[])
                query("select hours from site_version where site_id = ?1 and version = ?2", site.id(), site.version())
                        .getSingleResult();
    }

    /** Makes the transaction wait for any other that changes this site. */
    public void lock(String id) {
        Chores.takeTurns(entities, "site " + id);
    }

    /** Stores a locked site's next version. */
    public SiteVersion add(String id, SiteHours hours, List<String> warnings, @Nullable Integer restoredFrom) {
        int number = 1 + (int) count(" from site_version where site_id = ?1", id);
        if (number > MOST_VERSIONS) {
            throw new Refusal(
                    409,
                    "The site " + id + " has " + MOST_VERSIONS
                            + " versions, which is the limit. Export it, and upload that under a new id.");
        }
        if (latest(id).isEmpty() && count(LATEST) >= MOST_SITES) {
            throw new Refusal(409, "There are " + MOST_SITES + " sites, which is the limit. Delete some.");
        }
        SiteVersion version = hours.describe(id, number, restoredFrom, warnings);
        query(
                        "insert into site_version (site_id, version, document, hours) values (?1, ?2, ?3, ?4)",
                        id,
                        number,
                        Json.text(version),
                        hours.bytes())
                .executeUpdate();
        return version;
    }

    @Transactional
    public void delete(String id) {
        lock(id);
        query(
                        "update site_version set deleted = true where site_id = ?1 and version = ?2",
                        id,
                        get(id, "latest").version())
                .executeUpdate();
    }
}
