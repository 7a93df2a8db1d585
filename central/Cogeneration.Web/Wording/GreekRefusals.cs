namespace Cogeneration.Web.Wording;

/// <summary>Refusals as operations word them, with {0}, {1} and so on for what varies. A test fails when an operation no longer says so.</summary>
static class GreekRefusals
{
    public static IReadOnlyList<Phrase> All { get; } =
    [
        // Access and accounts
        new("this needs the role {0}, which {1} does not have.", "Απαιτείται ο ρόλος {0}, τον οποίο δεν έχει ο χρήστης {1}."),
        new("there is no unit '{0}' in the registry.{1}", "Δεν υπάρχει μονάδα «{0}» στο μητρώο."),
        new("use {0} to {1} characters. A few words in a row will do.", "Χρησιμοποιήστε {0} έως {1} χαρακτήρες. Αρκούν λίγες λέξεις στη σειρά."),
        new("this is too easy to guess. A few words in a row will do.", "Μαντεύεται εύκολα. Αρκούν λίγες λέξεις στη σειρά."),
        new("this is not your password, or the account is locked for a while.", "Ο κωδικός είναι λάθος ή ο λογαριασμός έχει κλειδωθεί προσωρινά."),
        new("use 1 to {0} Latin letters, digits, '.', '-', '_' or '@', beginning with a letter or digit.", "Χρησιμοποιήστε έως {0} λατινικά γράμματα, ψηφία ή . - _ @"),
        new("there is already an account '{0}'.", "Υπάρχει ήδη λογαριασμός «{0}»."),
        new("give one address, such as clerk@example.org.", "Δώστε μία διεύθυνση, όπως clerk@example.org."),
        new("alerts need an address.", "Για τις ειδοποιήσεις χρειάζεται διεύθυνση."),
        new("a producer or a certification body can have no other role. Make a second account.", "Παραγωγός ή φορέας πιστοποίησης δεν μπορεί να έχει άλλον ρόλο."),
        new("staff see every unit, so leave this empty.", "Το προσωπικό βλέπει όλες τις μονάδες. Αφήστε το κενό."),
        new("name the producer or certification body whose units this person sees.", "Ορίστε τον παραγωγό ή τον φορέα του οποίου τις μονάδες βλέπει ο χρήστης."),
        new("the registry has no {0} with this code.", "Ο κωδικός δεν υπάρχει στο μητρώο."),
        new("another account has this identity.", "Η ταυτότητα αυτή ανήκει σε άλλον λογαριασμό."),
        new("this is the only administrator. Make another first.", "Είναι ο μόνος διαχειριστής. Ορίστε πρώτα άλλον."),
        new("give 1 to {0} days.", "Δώστε από 1 έως {0} ημέρες."),
        new("your earlier work is still going on. Try again when it has finished.", "Η προηγούμενη εργασία σας συνεχίζεται. Δοκιμάστε ξανά όταν τελειώσει."),
        new("this report is no longer kept. Whatever the work stored is still there.", "Η αναφορά δεν διατηρείται πλέον. Ό,τι αποθήκευσε η εργασία παραμένει."),

        // Registries
        new("'{0}' cannot be a code. {1}", "Ο κωδικός αποτελείται από 1 έως 32 λατινικά γράμματα, ψηφία, «-» ή «_»."),
        new("give 1 to {0} characters on one line.", "Δώστε έως {0} χαρακτήρες σε μία γραμμή."),
        new("give 1 to {0} characters of plain text.", "Δώστε έως {0} χαρακτήρες απλού κειμένου."),
        new("'{0}' is not a tax number: {1}", "Το «{0}» δεν είναι ΑΦΜ: εννέα ψηφία, το τελευταίο ψηφίο ελέγχου. Ελέγξτε την πληκτρολόγηση."),
        new("'{0}' is not an IBAN: {1}", "Το «{0}» δεν είναι IBAN: λάθος μήκος ή ψηφία ελέγχου. Ελέγξτε την πληκτρολόγηση."),
        new("'{0}' is not an EIC: {1}", "Το «{0}» δεν είναι EIC: δεκαέξι χαρακτήρες, ο τελευταίος χαρακτήρας ελέγχου."),
        new("'{0}' is not an e-mail address.", "Το «{0}» δεν είναι διεύθυνση ηλεκτρονικού ταχυδρομείου."),
        new("{0} is outside {1} to {2}.", "Η τιμή {0} είναι εκτός των ορίων {1} έως {2}."),
        new("there is no {0} '{1}' in the registry. {2}", "Ο κωδικός «{1}» δεν υπάρχει στο μητρώο."),
        new("'until' is before 'from'.", "Η λήξη είναι πριν από την έναρξη."),
        new("this holds for whole months. Give the first day of one.", "Ισχύει για ολόκληρους μήνες. Δώστε την πρώτη ημέρα μήνα."),
        new("this holds for whole months. Give the last day of one.", "Ισχύει για ολόκληρους μήνες. Δώστε την τελευταία ημέρα μήνα."),
        new("give either 'eurPerMwh' or 'gas'.", "Δώστε είτε τιμή είτε τα στοιχεία του τύπου φυσικού αερίου."),
        new("a gas price holds for a stated time. {0}", "Η τιμή αερίου ισχύει για ορισμένο διάστημα. Δώστε ημερομηνία λήξης."),
        new("give 24 figures, one for each hour of the day. There are {0}.", "Δώστε 24 τιμές, μία για κάθε ώρα. Δόθηκαν {0}."),
        new("give the 24-hour profile and its season.", "Δώστε το εικοσιτετράωρο προφίλ και την περίοδό του."),
        new("write the month and day, as {0}.", "Γράψτε μήνα και ημέρα, όπως {0}."),
        new("this day has not come yet. Record what has happened.", "Η ημερομηνία είναι μελλοντική. Καταχωρίστε ό,τι έχει συμβεί."),
        new("list the events in order of date, from the submission on.", "Καταχωρίστε τα βήματα με χρονολογική σειρά, από την υποβολή και μετά."),
        new("on that day the annex is {0}, so this step cannot follow.", "Το βήμα δεν συμβιβάζεται με την κατάσταση του προσαρτήματος εκείνη την ημέρα."),
        new("it is the only entry of {0}, to which others may refer. {1}", "Είναι η μόνη εγγραφή για το {0}. Δώστε της ημερομηνία λήξης αντί να την αποσύρετε."),
    ];
}
