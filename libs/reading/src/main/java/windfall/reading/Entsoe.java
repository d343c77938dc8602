package windfall.reading;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import windfall.contracts.input.Text;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;

/** The XML of ENTSO-E's transparency platform: day-ahead prices (A44) and generation by type (A75 and its kin). */
final class Entsoe {
    private static final Map<String, String> OUTPUTS =
            Map.of("B16", "Solar", "B18", "Wind Offshore", "B19", "Wind Onshore");
    private static final long MAX_POINTS = 3_000_000;

    private record Period(long start, int minutes, int points, boolean sparse, NavigableMap<Integer, Double> values) {}

    private record SeriesKey(String column, Map<String, String> labels) {}

    private final Map<SeriesKey, List<Period>> series = new LinkedHashMap<>();

    /** The text of each element seen so far in the current time series, by its name. */
    private final Map<String, String> fields = new HashMap<>();

    private NavigableMap<Integer, Double> values = new TreeMap<>();
    private long points;
    private boolean forecast;

    /** A document that holds its time series is named so, and so is the answer that there are none. */
    static boolean recognises(byte[] bytes) {
        return Text.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 4000)))
                .matches("(?s).*(MarketDocument|<TimeSeries>.*<Period>).*");
    }

    static List<Candidate> candidates(String sheet, byte[] bytes) {
        Entsoe document = Xml.read(bytes, root -> new Entsoe().read(root));
        if (document.series.isEmpty()) {
            throw new InvalidInput(
                    "",
                    "This XML has no ENTSO-E prices or wind generation (production type B18 or B19), and no solar (B16). "
                            + document.fields.getOrDefault("text", ""));
        }
        return document.series.entrySet().stream()
                .map(entry -> new Candidate(
                        sheet,
                        entry.getKey().column(),
                        document.forecast ? "forecast" : "",
                        entry.getKey().labels(),
                        Candidate.Surroundings.NONE,
                        findings -> samples(entry.getValue(), findings)))
                .toList();
    }

    private Entsoe read(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; xml.hasNext(); ) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    text.setLength(0);
                    if (++depth > 20 || fields.size() > 500) {
                        throw new InvalidInput("", "This XML is not an ENTSO-E document.");
                    }
                }
                case XMLStreamConstants.CHARACTERS -> text.append(xml.getText());
                case XMLStreamConstants.END_ELEMENT -> {
                    depth--;
                    try {
                        end(xml.getLocalName(), text.toString().strip());
                    } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
                        throw new InvalidInput(
                                "line " + xml.getLocation().getLineNumber(),
                                "ends a point or period whose time, position or value is missing or cannot be read.");
                    }
                    text.setLength(0);
                }
                default -> {}
            }
        }
        return this;
    }

    private void end(String element, String text) {
        switch (element) {
            case "Point" -> {
                String amount = fields.containsKey("price.amount") ? "price.amount" : "quantity";
                values.put(Integer.parseInt(take("position")), new BigDecimal(take(amount)).doubleValue());
            }
            case "Period" -> endPeriod();
            case "TimeSeries" -> fields.clear();
            case "type" -> forecast |= text.equals("A69");
            default -> fields.put(element, text);
        }
    }

    private String take(String field) {
        return Objects.requireNonNullElse(fields.remove(field), "");
    }

    private void endPeriod() {
        long start = OffsetDateTime.parse(take("start")).toEpochSecond() / 60;
        long end = OffsetDateTime.parse(take("end")).toEpochSecond() / 60;
        String resolution = take("resolution");
        if (!resolution.matches("PT(1|5|10|15|30|60)M|PT1H")) {
            throw new InvalidInput(
                    "", "The resolution " + Words.quote(resolution) + " is not an hour or a part of one.");
        }
        int minutes = (int) Duration.parse(resolution).toMinutes();
        Period period = new Period(
                start,
                minutes,
                Math.toIntExact((end - start) / minutes),
                "A03".equals(fields.get("curveType")),
                values);
        if (!values.isEmpty() && (values.firstKey() < 1 || values.lastKey() > period.points())) {
            throw new InvalidInput("", "The period from " + Samples.instant(start) + " has a point outside it.");
        }
        values = new TreeMap<>();
        key().filter(key -> !period.values().isEmpty()).ifPresent(key -> {
            points += period.points();
            if (points > MAX_POINTS) {
                throw new InvalidInput("", "The file has over the limit of " + MAX_POINTS + " points. Split it.");
            }
            series.computeIfAbsent(key, unused -> new ArrayList<>()).add(period);
        });
    }

    /** Empty for other production types, and for consumption, which has an outgoing zone in place of an incoming one. */
    private Optional<SeriesKey> key() {
        Map<String, String> labels = new LinkedHashMap<>();
        String area = fields.getOrDefault("in_Domain.mRID", fields.getOrDefault("inBiddingZone_Domain.mRID", ""));
        labels.put("Area", area);
        if (fields.containsKey("currency_Unit.name")) {
            labels.put(
                    "Sequence", fields.getOrDefault("classificationSequence_AttributeInstanceComponent.position", "1"));
            String contract = fields.getOrDefault("contract_MarketAgreement.type", "A01");
            return Optional.of(new SeriesKey(
                    (contract.equals("A01") ? "Day-ahead" : "Intraday " + contract) + " price ["
                            + fields.get("currency_Unit.name") + "/"
                            + fields.getOrDefault("price_Measure_Unit.name", "MWH") + "]",
                    labels));
        }
        String type = OUTPUTS.get(fields.getOrDefault("psrType", ""));
        if (type == null || fields.containsKey("outBiddingZone_Domain.mRID")) {
            return Optional.empty();
        }
        labels.put("Production Type", type + " " + fields.get("psrType"));
        String unit = fields.getOrDefault("quantity_Measure_Unit.name", "MAW");
        return Optional.of(
                new SeriesKey(type + " [" + Map.of("MAW", "MW", "KWT", "kW").getOrDefault(unit, unit) + "]", labels));
    }

    /** Curve type A03 omits a point that equals the one before. Older files put two auctions in one sequence; the hourly one is the market's. */
    private static Samples samples(List<Period> periods, Findings findings) {
        Samples samples = new Samples("UTC");
        Set<Long> hourly = periods.stream()
                .filter(period -> period.minutes() == 60)
                .map(Period::start)
                .collect(Collectors.toSet());
        for (Period period : periods) {
            boolean rival = period.minutes() < 60 && hourly.contains(period.start());
            findings.warnIf(
                    rival, "The file has both hourly and finer values for the same days. The hourly ones are read.");
            for (int position = 1; !rival && position <= period.points(); position++) {
                var point = period.values().floorEntry(position);
                if (point != null && (period.sparse() || point.getKey() == position)) {
                    samples.add(
                            period.start() + (position - 1L) * period.minutes(), period.minutes(), point.getValue());
                }
            }
        }
        return samples;
    }
}
