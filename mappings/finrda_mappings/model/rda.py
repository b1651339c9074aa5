"""Readable names for RDA's numeric ids. Each name is the RDA Registry's English label."""

from finrda_mappings.model.namespaces import RDA_ELEMENTS
from finrda_mappings.model.terms import Term, named_node

_SETS = {"C1": "c", "P1": "w", "P2": "e", "P3": "m", "P5": "a", "P6": "u"}


def element(number: str) -> Term:
    """Return the IRI of an RDA class or element from its id, such as `P50121`."""
    return named_node(f"{RDA_ELEMENTS}{_SETS[number[:2]]}/{number}")


class RDAC:
    """Classes."""

    work = element("C10001")
    expression = element("C10006")
    manifestation = element("C10007")
    person = element("C10004")
    corporateBody = element("C10005")
    family = element("C10008")


class RDAA:
    """Agent elements."""

    identifierForCorporateBody = element("P50006")
    foundingCorporateBodyOfCorporateBody = element("P50007")
    hierarchicalSuperior = element("P50008")
    mergee = element("P50011")
    predecessorOfCorporateBody = element("P50012")
    productOfMerger = element("P50013")
    productOfSplit = element("P50014")
    successorOfCorporateBody = element("P50016")
    foundedCorporateBodyOfCorporateBody = element("P50017")
    numberOfConference = element("P50019")
    fieldOfActivityOfCorporateBody = element("P50022")
    languageOfCorporateBody = element("P50023")
    placeOfConference = element("P50024")
    variantNameOfCorporateBody = element("P50025")
    foundingPersonOfCorporateBody = element("P50029")
    personMemberOfCorporateBody = element("P50030")
    corporateHistory = element("P50035")
    addressOfCorporateBody = element("P50036")
    dateOfEstablishment = element("P50037")
    dateOfTermination = element("P50038")
    dateOfConference = element("P50039")
    preferredNameOfCorporateBody = element("P50041")
    categoryOfFamily = element("P50051")
    identifierForFamily = element("P50052")
    variantNameOfFamily = element("P50054")
    hereditaryTermOfHonour = element("P50059")
    prominentMemberOfFamily = element("P50060")
    familyHistory = element("P50064")
    preferredNameOfFamily = element("P50065")
    identifierForPerson = element("P50094")
    personMemberOfCorporateBodyOf = element("P50095")
    countryAssociatedWithPerson = element("P50097")
    periodOfActivityOfPerson = element("P50098")
    fieldOfActivityOfPerson = element("P50100")
    languageOfPerson = element("P50102")
    variantNameOfPerson = element("P50103")
    professionOrOccupation = element("P50104")
    placeOfResidence = element("P50109")
    termOfRankOrHonourOrOffice = element("P50110")
    foundedCorporateBodyOfPerson = element("P50112")
    biographicalInformation = element("P50113")
    addressOfPerson = element("P50114")
    fullerFormOfName = element("P50115")
    gender = element("P50116")
    preferredNameOfPerson = element("P50117")
    placeOfDeath = element("P50118")
    placeOfBirth = element("P50119")
    dateOfDeath = element("P50120")
    dateOfBirth = element("P50121")
    predecessorOfSplit = element("P50229")
    componentOfMerger = element("P50232")
    languageOfFamily = element("P50235")
    periodOfActivityOfCorporateBody = element("P50236")
    categoryOfCorporateBody = element("P50237")
    categoryOfGovernment = element("P50238")
    corporateBodyMemberOfCorporateBodyOf = element("P50230")
    corporateBodyMemberOfCorporateBody = element("P50231")
    absorbingCorporateBody = element("P50302")
    relatedPersonOfPerson = element("P50316")
    relatedFamilyOfPerson = element("P50317")
    relatedCorporateBodyOfPerson = element("P50318")
    relatedPersonOfFamily = element("P50325")
    relatedFamilyOfFamily = element("P50326")
    relatedCorporateBodyOfFamily = element("P50327")
    relatedPersonOfCorporateBody = element("P50334")
    relatedFamilyOfCorporateBody = element("P50335")
    relatedCorporateBodyOfCorporateBody = element("P50336")
    relatedPlaceOfPerson = element("P50346")
    relatedPlaceOfCorporateBody = element("P50350")
    relatedPlaceOfFamily = element("P50354")
    relatedTimespanOfFamily = element("P50355")
    fieldOfActivityOfFamily = element("P50389")
    noteOnCorporateBody = element("P50393")
    noteOnFamily = element("P50394")
    noteOnPerson = element("P50395")
    authorizedAccessPointForCorporateBody = element("P50407")
    variantAccessPointForCorporateBody = element("P50408")
    authorizedAccessPointForFamily = element("P50409")
    variantAccessPointForFamily = element("P50410")
    authorizedAccessPointForPerson = element("P50411")
    variantAccessPointForPerson = element("P50412")
    addressOfFamily = element("P50420")
    predecessorOfFamily = element("P50422")
    successorOfFamily = element("P50424")
    alternateIdentityOfPerson = element("P50428")
    realIdentityOfPerson = element("P50429")
    periodOfActivityOfFamily = element("P50432")
    categoryOfPerson = element("P50489")


class RDAW:
    """Work elements."""

    categoryOfWork = element("P10004")
    titleOfWork = element("P10088")
    subject = element("P10256")
    relatedPersonOfWork = element("P10312")
    relatedFamilyOfWork = element("P10313")
    relatedCorporateBodyOfWork = element("P10314")
    subjectPlace = element("P10321")
    extensionPlan = element("P10365")
    issn = element("P10366")
    keyTitle = element("P10367")
    frequency = element("P10368")
    identifierForWorkGroup = element("P10400")
    creatorPersonOfWork = element("P10437")
    creatorCorporateBodyOfWork = element("P10531")
    creatorFamilyOfWork = element("P10578")


class RDAE:
    """Expression elements."""

    languageOfExpression = element("P20006")
    workExpressed = element("P20231")


class RDAM:
    """Manifestation elements."""

    carrierType = element("P30001")
    mediaType = element("P30002")
    identifierForManifestation = element("P30004")
    dateOfPublication = element("P30011")
    placeOfPublication = element("P30088")
    statementOfResponsibilityRelatingToTitleProper = element("P30105")
    publicationStatement = element("P30111")
    workManifested = element("P30135")
    noteOnManifestation = element("P30137")
    expressionManifested = element("P30139")
    otherTitleInformation = element("P30142")
    titleProper = element("P30156")
    numberingOfSequence = element("P30165")
    nameOfDistributor = element("P30173")
    nameOfPublisher = element("P30176")
    parallelTitleProper = element("P30203")
    categoryOfManifestation = element("P30335")


class RDAU:
    """Unconstrained elements."""

    sourceConsulted = element("P61101")


class Deprecated:
    """Elements that KANTO still has. Only the `kanto` profile writes them."""

    otherDesignationAssociatedWithCorporateBody = element("P50033")
    otherDesignationAssociatedWithPerson = element("P50108")
