def hours = out.Quotes*.hours.findAll { it != null }
def gauge = api.newGauge()
gauge.setMin(0)
gauge.setMax(1)
gauge.addSector(0.6, '#d9534a')
gauge.addSector(0.8, '#e0a21e')
gauge.addSector(null, '#2f9e63')
gauge.setValue(hours ? hours.count { it <= 24 } / hours.size() : null)
return gauge
