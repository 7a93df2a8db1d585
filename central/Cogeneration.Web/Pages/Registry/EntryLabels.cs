using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Registry;

/// <summary>The labels of the registry's forms, by key. <c>Type.key</c> overrides the key alone.</summary>
static class EntryLabels
{
    static readonly Dictionary<string, Phrase> Labels = new()
    {
        ["from"] = new("From", "Ισχύει από"),
        ["until"] = new("Until", "Ισχύει έως"),
        ["Annex.from"] = new("Submitted on", "Ημερομηνία υποβολής"),
        ["code"] = new("Code", "Κωδικός"),
        ["name"] = new("Name", "Επωνυμία"),
        ["Unit.name"] = new("Name", "Ονομασία"),
        ["kind"] = new("Kind", "Είδος"),
        ["taxNumber"] = new("Tax number", "ΑΦΜ"),
        ["iban"] = new("IBAN", "IBAN"),
        ["eic"] = new("EIC", "Κωδικός EIC"),
        ["address"] = new("Address", "Διεύθυνση"),
        ["email"] = new("E-mail", "Ηλεκτρονικό ταχυδρομείο"),
        ["exchangeRegistration"] = new("Entry in the exchange's registry", "Εγγραφή στο Μητρώο Συμμετεχόντων του ΕΧΕ"),
        ["reference"] = new("Protocol number", "Αριθμός πρωτοκόλλου"),
        ["accreditation"] = new("Accreditation", "Διαπίστευση"),
        ["certificates"] = new("Certificates with which it signs seals", "Πιστοποιητικά υπογραφής σφραγίσεων"),
        ["producer"] = new("Producer", "Παραγωγός"),
        ["unit"] = new("Unit", "Μονάδα"),
        ["body"] = new("Certification body", "Φορέας πιστοποίησης"),
        ["scheme"] = new("Scheme", "Καθεστώς"),
        ["technology"] = new("Technology", "Τεχνολογία"),
        ["installedMw"] = new("Installed capacity, MW", "Εγκατεστημένη ισχύς, MW"),
        ["grid"] = new("Connection", "Σύνδεση"),
        ["technicalMinimumMw"] = new("Technical minimum, MW", "Τεχνικό ελάχιστο, MW"),
        ["chpOutputMw"] = new("CHP output, MW", "Συμπαραγωγική ισχύς, MW"),
        ["investmentSubsidyEur"] = new("Investment subsidy, €", "Επιδότηση επένδυσης, €"),
        ["heatForAgricultureOrDistrict"] = new("The heat serves agriculture or district heating", "Η θερμότητα διατίθεται σε αγροτική χρήση ή τηλεθέρμανση"),
        ["flueGasForAgriculture"] = new("The flue gas serves agriculture", "Τα καυσαέρια διατίθενται σε αγροτική χρήση"),
        ["productionLicence"] = new("Production licence", "Άδεια παραγωγής"),
        ["operatingLicence"] = new("Operating licence", "Άδεια λειτουργίας"),
        ["contract"] = new("Contract", "Σύμβαση"),
        ["transmissionRegistration"] = new("Entry in the transmission operator's registry", "Εγγραφή στο Μητρώο Μονάδων του ΑΔΜΗΕ"),
        ["specialTerms"] = new("Special operating terms (dispatchable units)", "Ειδικοί Λειτουργικοί Όροι (κατανεμόμενες μονάδες)"),
        ["priorityMw"] = new("Priority power, MW", "Ισχύς Προτεραιότητας, MW"),
        ["ownConsumptionMw"] = new("Own consumption, MW", "Ιδιοκατανάλωση, MW"),
        ["emaxMwhPerHour"] = new("Emax, MWh an hour", "Emax, MWh ανά ώρα"),
        ["maxChpMwhPerHour"] = new("Most CHP, MWh an hour", "Μέγιστη ΣΗΘΥΑ, MWh ανά ώρα"),
        ["thresholdEfficiency"] = new("Threshold efficiency", "Κατώφλι απόδοσης"),
        ["profiles"] = new("Daily profile", "Ημερήσιο προφίλ"),
        ["seasonFrom"] = new("Season from (mm-dd)", "Έναρξη περιόδου (μμ-ηη)"),
        ["seasonUntil"] = new("Season until (mm-dd)", "Λήξη περιόδου (μμ-ηη)"),
        ["mw"] = new("MW in each of the 24 hours", "MW για καθεμία από τις 24 ώρες"),
        ["attestations"] = new("Attestation", "Βεβαίωση"),
        ["design"] = new("Design, for the EU reference efficiencies", "Τεχνικά στοιχεία για τις τιμές αναφοράς της ΕΕ"),
        ["constructionYear"] = new("Year of construction", "Έτος κατασκευής"),
        ["fuels"] = new("Fuel", "Καύσιμο"),
        ["category"] = new("EU category", "Κατηγορία ΕΕ"),
        ["share"] = new("Share, 0 to 1", "Μερίδιο, 0 έως 1"),
        ["heat"] = new("Heat carried by", "Μέσο θερμότητας"),
        ["voltageKv"] = new("Voltage, kV", "Τάση σύνδεσης, kV"),
        ["exportedShare"] = new("Share exported, 0 to 1", "Μερίδιο έγχυσης, 0 έως 1"),
        ["meanTemperatureC"] = new("Mean temperature, °C", "Μέση θερμοκρασία, °C"),
        ["condensateAccounted"] = new("The heat measurement accounts for returned condensate", "Η μέτρηση θερμότητας λαμβάνει υπόψη την επιστροφή συμπυκνωμάτων"),
        ["events"] = new("Step of the review", "Βήμα εξέτασης"),
        ["on"] = new("Date", "Ημερομηνία"),
        ["step"] = new("Step", "Βήμα"),
        ["note"] = new("Note", "Σημείωση"),
        ["referenceElectrical"] = new("Reference efficiency ηe,r", "Απόδοση αναφοράς ηe,r"),
        ["referenceHeat"] = new("Reference efficiency ηh,r", "Απόδοση αναφοράς ηh,r"),
        ["powerLoss"] = new("Power loss β", "Συντελεστής απώλειας β"),
        ["chpEfficiency"] = new("Efficiency ηCHP", "Απόδοση ηCHP"),
        ["maxOverallEfficiency"] = new("Plausibility limit", "Όριο ευλογοφάνειας"),
        ["eurPerMwh"] = new("Rate, €/MWh", "Τιμή, €/MWh"),
        ["gas"] = new("Or the gas-indexed formula, on the higher heating value", "Ή ο τύπος φυσικού αερίου, στην ανώτερη θερμογόνο δύναμη"),
        ["fixedEurPerMwh"] = new("Fixed part, €/MWh", "Σταθερό μέρος, €/MWh"),
        ["overallEfficiency"] = new("Overall efficiency η", "Ολική απόδοση η"),
        ["electricalEfficiency"] = new("Electrical efficiency ηe", "Ηλεκτρική απόδοση ηe"),
        ["gasEurPerMwh"] = new("Gas price, €/MWh", "Τιμή αερίου, €/MWh"),
        ["co2EurPerTonne"] = new("CO₂ price, €/t", "Τιμή CO₂, €/t"),
    };

    static readonly Dictionary<string, Phrase> Hints = new()
    {
        ["investmentSubsidyEur"] = new("0 if there was none.", "0 αν δεν υπήρξε."),
        ["powerLoss"] = new("A fraction, or the word emax.", "Κλάσμα ή η λέξη emax."),
        ["CertifiedRoutine.thresholdEfficiency"] = new("Empty for that of the terms or the technology.", "Κενό για εκείνο των όρων ή της τεχνολογίας."),
        ["chpEfficiency"] = new("Empty for the threshold.", "Κενό για το κατώφλι."),
        ["maxOverallEfficiency"] = new("Empty for 1.05.", "Κενό για 1,05."),
        ["Fee.scheme"] = new("Empty for every scheme.", "Κενό για όλα τα καθεστώτα."),
        ["category"] = new("Natural gas is G10.", "Το φυσικό αέριο είναι G10."),
    };

    public static Phrase Of(Type owner, string key) => Find(Labels, owner, key) ?? new Phrase(key, key);

    public static Phrase? HintOf(Type owner, string key) => Find(Hints, owner, key);

    public static Phrase One(EntryKind kind) => kind switch
    {
        EntryKind.Annex => new("Technical annex", "Τεχνικό προσάρτημα"),
        EntryKind.Tariff => new("Tariff", "Τιμή αποζημίωσης"),
        EntryKind.Fee => new("Operator's fee", "Τέλος Διαχειριστή"),
        _ => Labels.GetValueOrDefault(kind.ToWord()) ?? kind.Name(),
    };

    static Phrase? Find(Dictionary<string, Phrase> among, Type owner, string key) => among.GetValueOrDefault($"{owner.Name}.{key}") ?? among.GetValueOrDefault(key);
}
