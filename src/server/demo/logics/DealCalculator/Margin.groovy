def margin = out.NetPrice ? (out.NetPrice - out.Cost) / out.NetPrice : null
if (out.NetPrice < out.Cost) {
    api.redAlert('The net price is below cost.')
}

def gauge = api.newGauge()
gauge.setMin(0)
gauge.setMax(0.5)
gauge.addSector(0.15, '#d9534a')
gauge.addSector(0.25, '#e0a21e')
gauge.addSector(null, '#2f9e63')
gauge.setValue(margin)
return gauge
