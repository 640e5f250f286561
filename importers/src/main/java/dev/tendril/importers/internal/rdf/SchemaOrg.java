package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.Json;
import dev.tendril.storage.Vocabulary;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What schema.org's JSON-LD context says, as of its release 29.0, so that the many files which
 * refer to it need no network. Every term that is not listed here is simply one of its vocabulary.
 */
final class SchemaOrg {
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)https?://(www\\.)?schema\\.org(/|/docs/jsonldcontext\\.json(ld)?)?");

  /** The properties whose strings are IRIs. */
  private static final String LINKS =
      """
      acquireLicensePage actionableFeedbackPolicy afterMedia archivedAt associatedDisease
      beforeMedia benefitsSummaryUrl codeRepository colleague colorSwatch constraintProperty
      contentUrl correctionsPolicy discussionUrl diseasePreventionInfo diseaseSpreadStatistics
      diversityPolicy diversityStaffingReport documentation downloadUrl duringMedia embedUrl
      ethicsPolicy gameLocation gettingTestedInfo hasGS1DigitalLink hasMap hasMolecularFunction
      healthPlanMarketingUrl image inCodeSet inDefinedTermSet installUrl isBasedOn isBasedOnUrl
      isInvolvedInBiologicalProcess isLocatedInSubcellularLocation isPartOf labelDetails
      layoutImage license logo mainEntityOfPage map maps masthead merchantReturnLink
      missionCoveragePrioritiesPolicy newsUpdatesAndGuidelines noBylinesPolicy originalMediaLink
      paymentUrl prescribingInfo productReturnLink publicTransportClosuresInfo
      publishingPrinciples quarantineGuidelines relatedLink replyToUrl sameAs schoolClosuresInfo
      screenshot sdLicense season serviceUrl shippingSettingsLink significantLink
      significantLinks speakable target targetUrl thumbnailUrl tourBookingPage trackingUrl
      travelBans unnamedSourcesPolicy url usageInfo verificationFactCheckingPolicy webFeed
      """;

  /** The properties whose strings are of the type {@code schema:Date}. */
  private static final String DATES =
      """
      applicationStartDate auditDate availabilityEnds availabilityStarts birthDate commentTime
      dateCreated dateDeleted dateIssued dateModified datePosted datePublished dateRead
      dateVehicleFirstRegistered deathDate dissolutionDate endDate exceptDate
      expectedArrivalFrom expectedArrivalUntil expires foundingDate guidelineDate lastReviewed
      legislationDate legislationDateOfApplicability legislationDateVersion merchantReturnDays
      modelDate orderDate paymentDueDate previousStartDate priceValidUntil productionDate
      purchaseDate releaseDate scheduledPaymentDate scheduledTime sdDatePublished startDate
      uploadDate validFrom validThrough validUntil vehicleModelDate
      """;

  private static final String PREFIXES =
      """
      brick=https://brickschema.org/schema/Brick#
      csvw=http://www.w3.org/ns/csvw#
      dc=http://purl.org/dc/elements/1.1/
      dcam=http://purl.org/dc/dcam/
      dcat=http://www.w3.org/ns/dcat#
      dcmitype=http://purl.org/dc/dcmitype/
      dct=http://purl.org/dc/terms/
      dcterms=http://purl.org/dc/terms/
      dctype=http://purl.org/dc/dcmitype/
      doap=http://usefulinc.com/ns/doap#
      foaf=http://xmlns.com/foaf/0.1/
      odrl=http://www.w3.org/ns/odrl/2/
      org=http://www.w3.org/ns/org#
      owl=http://www.w3.org/2002/07/owl#
      prof=http://www.w3.org/ns/dx/prof/
      prov=http://www.w3.org/ns/prov#
      qb=http://purl.org/linked-data/cube#
      rdf=http://www.w3.org/1999/02/22-rdf-syntax-ns#
      rdfs=http://www.w3.org/2000/01/rdf-schema#
      schema=http://schema.org/
      sh=http://www.w3.org/ns/shacl#
      skos=http://www.w3.org/2004/02/skos/core#
      sosa=http://www.w3.org/ns/sosa/
      ssn=http://www.w3.org/ns/ssn/
      time=http://www.w3.org/2006/time#
      vann=http://purl.org/vocab/vann/
      void=http://rdfs.org/ns/void#
      xml=http://www.w3.org/XML/1998/namespace
      xsd=http://www.w3.org/2001/XMLSchema#
      """;

  private SchemaOrg() {}

  static boolean isAt(URI address) {
    return ADDRESS.matcher(address.toString()).matches();
  }

  /** Returns the context as a JSON-LD document. */
  static String context() {
    Map<String, Object> context = new LinkedHashMap<>();
    context.put("@vocab", "http://schema.org/");
    context.put("id", "@id");
    context.put("type", "@type");
    context.put("HTML", Vocabulary.RDF + "HTML");
    PREFIXES.lines().map(line -> line.split("=", 2)).forEach(pair -> context.put(pair[0], pair[1]));
    words(LINKS).forEach(name -> context.put(name, Map.of("@type", "@id")));
    words(DATES).forEach(name -> context.put(name, Map.of("@type", "Date")));
    return Json.print(Map.of("@context", context));
  }

  private static Stream<String> words(String text) {
    return Pattern.compile("\\s+").splitAsStream(text);
  }
}
