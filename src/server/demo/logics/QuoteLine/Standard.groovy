out.Agreed + out.Volume
