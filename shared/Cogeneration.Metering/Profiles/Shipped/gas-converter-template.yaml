# A volume converter's register map is set up on site, so this file has no addresses. Take them from the converter's
# own configuration. Either give 'register' with each point in plant.yaml, or copy this file into the folder
# 'profiles' beside plant.yaml under another name and complete it there.
#
# An Elster EK280 is preset to send the low word first:      order: CDAB
# A counter of two integer words and a fraction word:        type: uint32, plus: [{ register: N, type: uint16, weight: 0.0001 }]
#                                                            (the weight is that of the fraction's last digit)
# A counter in binary-coded decimal:                         type: bcd32, bcd48 or bcd64
# An Enron-style device, with 32 bits at each address:       registerBits: 32
# An alarm register, so that a fault fails the readings:     status: [{ register: N, mask: 0xFFFF, meaning: converter alarm }]
model: Gas volume converter
confirmed: template
notes: The addresses, and the types and word order too, must be taken from the converter's configuration on site.
table: holding
points:
  normal_volume_nm3: { type: uint32, unit: Nm3, counter: { resolution: 1 } }
  line_volume_m3: { type: uint32, unit: m3, counter: { resolution: 1 } }
  pressure_bara: { type: float32, unit: bara, gauge: { min: 0.8, max: 100 } }
  temperature_c: { type: float32, unit: degC, gauge: { min: -30, max: 80 } }
