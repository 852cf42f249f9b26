"""Sheets in French, Spanish and Portuguese give what the English ones give."""

import csv
import io
import re
import unicodedata

import pytest
from field_sheets import EXAMPLES, reduce_text

from waterlift.errors import InputError
from waterlift.files.field import (
    analyse_step_test,
    logbooks,
    reduce_file,
    steptests,
    summarise_logbook,
    vocabulary,
)
from waterlift.files.field.languages import spellings
from waterlift.files.tables import fold

GLOSSARY = """\
Test;Essai;Prueba;Ensaio
short;courte durée;corta;curta duração
long;Essai de longue durée;largo plazo;longo
logbook;carnet de bord;bitácora;diário de bordo
step;essai par paliers;escalonada;escalonado
Technology;Technologie;Tecnología;Tecnologia
grid;réseau;red eléctrica;rede
fuel;motopompe;motobomba;combustível
solar;pompe solaire;fotovoltaica;solar
wind;éolienne;molino de viento;cata-vento
hand;pompe à main;bomba manual;manual
animal;traction animale;tracción animal;tração animal
Location;Localité;Comunidad;Aldeia
Fuel;Carburant;Combustible;Combustível
diesel;gazole;gasóleo;óleo diesel
Design;Conception;Diseño;Concepção
classical;classique;clásico;clássico
Pumping;Pompage;Bombeo;Bombeamento
Rotor diameter;Diamètre du rotor;Diámetro del rotor;Diâmetro do rotor
Altitude;Altitude;Altitud;Altitude
Air temperature;Température de l’air;Temperatura del aire;Temperatura do ar
Array area;Surface des panneaux;Área de los paneles;Área dos painéis
Array rating;Puissance crête;Potencia pico;Potência de pico
Swept volume;Cylindrée;Cilindrada;Volume deslocado
Horizontal distance;Distance horizontale;Distancia horizontal;Distância horizontal
Date;Date;Fecha;Data
Time;Heure;Hora;Hora
Water meter;Compteur d'eau;Medidor de agua;Hidrômetro
Used water meter;Compteur de sortie;Medidor de salida;Hidrômetro de saída
Energy meter;Compteur électrique;Contador de energía;Medidor de energia
Fuel cylinder;Éprouvette;Probeta;Proveta
Fuel added;Carburant ajouté;Combustible añadido;Abastecimento
Pyranometer;Pyranomètre;Piranómetro;Piranômetro
Array energy;Énergie PV;Energía del arreglo;Energia dos painéis
Wind run;Parcours du vent;Recorrido del viento;Percurso do vento
Rotor counter;Compte-tours;Contador de vueltas;Contador de voltas
Suction head;Hauteur aspiration;Altura de succión;Altura de sucção
Discharge head;Hauteur de refoulement;Altura de impulsión;Altura de recalque
Sex;Sexe;Sexo;Sexo
f;F;M;mulher
m;H;H;homem
Age;Âge;Edad;Idade
Pumping time;Durée de pompage;Tiempo de bombeo;Tempo de bombeamento
Volume;Volume;Volumen;Volume
Strokes;Nombre de coups;Golpes;Bombadas
Shift;Séance;Turno;Turno
begin;début;inicio;início
end;fin;fin;fim
Number of animals;Nombre d'animaux;Número de animales;Número de animais
ox;bœufs;bueyes;bois
donkey;ânes;burros;jumento
Condition;État;Estado;Condição
Revolutions;Tours;Vueltas;Voltas
From;Du;Desde;De
To;Au;Hasta;Até
Currency;Devise;Moneda;Moeda
Event;Événement;Evento;Ocorrência
Description;Description;Descripción;Descrição
Down time;Durée d'arrêt;Tiempo de parada;Tempo de paragem
Time spent;Temps passé;Horas de trabajo;Tempo gasto
Item;Rubrique;Concepto;Item
Cost;Coût;Costo;Custo
maintenance;entretien;mantenimiento;manutenção
breakdown;panne;avería;avaria
repair;réparation;reparación;conserto
ready;remise en service;servicio restablecido;em serviço
operation;exploitation;operación;operação
skilled labour;main-d'œuvre qualifiée;mano de obra calificada;mão de obra qualificada
unskilled labour;main d'oeuvre non qualifiée;mano de obra no calificada;guarda
parts;pièces de rechange;repuestos;peças
materials;matériaux;materiales;materiais
transport;déplacement;transporte;transporte
Static level;Niveau statique;Nivel estático;Nível estático
Pump depth;Profondeur de la pompe;Profundidad de la bomba;Profundidade da bomba
Borehole depth;Profondeur du forage;Profundidad del pozo;Profundidade do furo
Seasonal fall;Baisse saisonnière;Descenso estacional;Variação sazonal
Step;Palier;Escalón;Etapa
Flow;Débit;Caudal;Vazão
Water level;Niveau dynamique;Nivel dinámico;Nível da água
"""
WORDS = {line.split(";")[0]: line.split(";")[1:] for line in GLOSSARY.splitlines()}
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.csv") if path.stem != "description")
READERS = {"logbook": summarise_logbook, "step-test": analyse_step_test}


def translated(text, language):
    out = io.StringIO()
    for row in csv.reader(io.StringIO(text)):
        parts = (cell.partition(" [") for cell in row)
        csv.writer(out).writerow(
            (WORDS[name][language] if name in WORDS else name) + gap + unit
            for name, gap, unit in parts
        )
    return out.getvalue()


def bare(text):
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@pytest.mark.parametrize("typed", [str, bare])
@pytest.mark.parametrize("language", range(3), ids=["fr", "es", "pt"])
@pytest.mark.parametrize("name", NAMES)
def test_every_kind_of_sheet_gives_the_english_result(name, language, typed):
    text, read = (EXAMPLES / f"{name}.csv").read_text("utf-8"), READERS.get(name, reduce_file)
    other = typed(translated(text, language))
    assert "Test," not in other
    results = [read("sheet.csv", content=each.encode()).to_dict() for each in (text, other)]
    for result in results:  # these quote the sheet's own headings
        result["warnings"] = [re.sub('".*"', "", warning) for warning in result["warnings"]]
        result["findings"] = [finding | {"column": ""} for finding in result["findings"]]
    assert results[1] == results[0]


@pytest.mark.parametrize(
    "names",
    [
        [*vocabulary.CLOCKS.values(), *vocabulary.TEXTS.values()]
        + [heading.names for heading in vocabulary.COLUMNS.values()],
        *(list(module.COLUMNS.values()) for module in (logbooks, steptests)),
        *([each.names for each in m.LABELS.values()] for m in (vocabulary, logbooks, steptests)),
    ],
)
def test_every_name_is_translated_and_none_means_two_things(names):
    assert [each for each in names if len(spellings(each)) == len(each.split("|"))] == []
    words = [w for each in names for w in {fold(s).replace(" ", "") for s in spellings(each)}]
    assert {word for word in words if words.count(word) > 1} == set()


def users(heading, *cells):
    top = f"Prueba,corta\nTecnología,manual\nADT [m],20\n{heading},Duración [s],Volumen [L]\n"
    return reduce_text(top + "".join(f"{cell},80,20\n" for cell in cells)).periods


@pytest.mark.parametrize(
    ("heading", "cells", "sexes"),
    [("Sexo", "MH", "fm"), ("Sexo", "MF", "mf"), ("Sexe", "HF", "mf"), ("Sexe", "MM", "mm")],
)
def test_the_column_settles_what_m_means(heading, cells, sexes):
    assert "".join(user["sex"][0] for user in users(heading, *cells)) == sexes


@pytest.mark.parametrize("cells", ["MM", "MHF"])
def test_an_m_that_may_be_either_is_questioned(cells):
    with pytest.raises(InputError, match="a man or a woman"):
        users("Sexo", *cells)


@pytest.mark.parametrize(
    "ages",
    [
        ("enfant", "jeune", "adulte"),
        ("moins de 12 ans", "de 12 à 17 ans", "plus de 17 ans"),
        ("menor de 12 años", "de 12 a 17 años", "más de 17"),
        ("criança", "15 anos", "maior de 17 anos"),
    ],
)
def test_age_classes(ages):
    found = [user["age_class"] for user in users("Edad", *ages)]
    assert found == ["under 12", "12 to 17", "over 17"]


@pytest.mark.parametrize("note", ["compteur remplacé", "cambio de medidor", "hidrômetro novo"])
def test_a_note_of_a_new_meter_and_a_row_of_means(note):
    top = (
        "Essai,long\nTechnologie,réseau\nHMT [m],40\nDate,Énergie [kWh],Index eau [m3],Remarques\n"
    )
    rows = [f"2024-01-{13 + at},{30 * at},{100 * (at % 4) + 7}," for at in range(8)]
    rows[4] += note
    result = reduce_text(top + "\n".join([*rows, "Moyenne,30,100"]))
    assert (result.totals["water_m3"], result.findings) == (600, ())
